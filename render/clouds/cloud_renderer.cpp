#include "render/clouds/cloud_renderer.hpp"

#include <algorithm>

namespace virga {
namespace {

constexpr int block = 4;  // BLOCK

}  // namespace

void CloudRenderer::render(gl::PassRunner& runner, const Frame& frame, const CloudField& field, const AirReads& air,
                           gl::Texture& canvas) {
    inputs_.values = {};
    inputs_.defines = {{"CLOUDS", !field.empty()}};
    if (field.empty()) return;
    if (!frame.realtime && frame.comparison == Comparison::reference_only) return;

    const glm::ivec2 size = frame.view.size;
    if (frame.realtime) {
        view_.run(runner, frame, {"clouds.march", RayLayout::interleaved, divide_up(size, block)}, field, air);
        reconstruct(runner, frame, air.distance, field.boiled_m(), canvas);
        inputs_.values["cloud_light"] = &light_;
        inputs_.values["cloud_depth"] = &motion_;
        inputs_.values["cloud_depth_scale"] = glm::vec2(size) / glm::vec2(divide_up(size, block) * block);
    } else {
        view_.run(runner, frame, {"clouds.march", RayLayout::every_pixel, size}, field, air);
        inputs_.values["cloud_light"] = &view_.light();
        inputs_.values["cloud_depth"] = &view_.depth();
        inputs_.values["cloud_depth_scale"] = glm::vec2(1);
    }
}

void CloudRenderer::reconstruct(gl::PassRunner& runner, const Frame& frame, const DistanceInputs& distance,
                                float boiled_m, gl::Texture& canvas) {
    const glm::ivec2 blocks(view_.light().size());
    light_.resize(frame.view.size);
    weight_.flip(frame.view.size);
    const gl::Bindings values{{"traced_light", &view_.light()},
                              {"traced_depth", &view_.depth()},
                              {"traced_limit", &limit_.resize(blocks)},
                              {"mean", &mean_.resize(blocks)},
                              {"deviation", &deviation_.resize(blocks)},
                              {"motion", &motion_.resize(blocks)},
                              {"boiled", boiled_m},
                              {"history_light", &light_},
                              {"history_weight", &weight_.previous()}};
    runner.run({.name = "clouds.neighbourhood",
                .shader = "clouds/neighbourhood.frag",
                .values = values,
                .writes = {{"mean", &mean_}, {"deviation", &deviation_}, {"motion", &motion_}, {"limit", &limit_}}});
    runner.run({.name = "clouds.reconstruct",
                .shader = "clouds/reconstruct.frag",
                .reads = {&frame.inputs, &distance},
                .values = values,
                .writes = {{"light", &canvas}, {"weight", &weight_.current()}}});
    light_.trade_storage(canvas);
}

}  // namespace virga
