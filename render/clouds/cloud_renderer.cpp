#include "render/clouds/cloud_renderer.hpp"

namespace virga {

void CloudRenderer::render(gl::PassRunner& runner, const Frame& frame, const CloudField& field, const AirReads& air,
                           gl::Texture& canvas) {
    inputs_ = {{{}, {{"CLOUDS", !field.empty()}}}};
    if (field.empty() || (!frame.realtime && frame.comparison == Comparison::reference_only)) return;

    const MarchReads reads{field.strata(), field.shade(), field.light(), air};
    if (frame.realtime) {
        temporal_.update(runner, frame, reads, march_, field.boiled_m(), canvas);
        const glm::ivec2 covered = divide_up(frame.view.size, glsl::block_side) * glsl::block_side;
        inputs_.values = {{"cloud_light", &temporal_.light()},
                          {"cloud_depth", &temporal_.depth()},
                          {"cloud_depth_scale", glm::vec2(frame.view.size) / glm::vec2(covered)}};
    } else {
        samples_.add(runner, frame, reads, march_);
        inputs_.values = {{"cloud_light", &samples_.light()},
                          {"cloud_depth", &samples_.depth()},
                          {"cloud_depth_scale", glm::vec2(1)}};
    }
}

}  // namespace virga
