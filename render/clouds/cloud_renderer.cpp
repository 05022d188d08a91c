#include "render/clouds/cloud_renderer.hpp"

namespace virga {

void CloudRenderer::render(gl::PassRunner& runner, const Frame& frame, const CloudField& field,
                           const TerrainInputs& terrain, const AirReads& air, gl::Texture& canvas) {
    inputs_ = CloudPictureInputs::none();
    inputs_.defines["CLOUDS"] = field.empty() ? 0 : 1;
    if (field.empty() || (!frame.realtime && frame.wanted.comparison == Comparison::reference_only)) return;

    const MarchReads reads{field.strata(), field.shade(), field.light(), terrain, air};
    if (frame.realtime) {
        temporal_.update(runner, frame, reads, {field.boiled_m(), field.has_flashed()}, canvas);
        inputs_ = temporal_.inputs();
    } else {
        samples_.add(runner, frame, reads, march_);
        inputs_.values = {{"cloud_light", &samples_.light()},
                          {"cloud_depth", &samples_.depth()},
                          {"cloud_depth_scale", glm::vec2(1)}};
    }
}

}  // namespace virga
