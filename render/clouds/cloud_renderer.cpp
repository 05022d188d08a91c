#include "render/clouds/cloud_renderer.hpp"

#include <algorithm>

namespace virga {
namespace {

constexpr int block = 4;       // BLOCK
constexpr int tile_kinds = 3;  // See clouds/tiles.glsl.

}  // namespace

void CloudRenderer::render(gl::PassRunner& runner, const Frame& frame, const CloudField& field, const AirReads& air,
                           gl::Texture& canvas) {
    inputs_.values = {};
    inputs_.defines = {{"CLOUDS", !field.empty()}};
    if (field.empty()) return;
    if (!frame.realtime && frame.comparison == Comparison::reference_only) return;

    const glm::ivec2 size = frame.view.size;
    if (frame.realtime) {
        tiles_.flip(divide_up(size, gl::Tiles::side));
        const bool may_rest = frame.history_trust > 0 && frame.shown != DebugView::cloud_steps;
        view_.run(runner, frame,
                  {RayLayout::interleaved, divide_up(size, block), &tiles_.previous(),
                   may_rest ? gl::Tiles::side / block : 0},
                  field, air);
        reconstruct(runner, frame, air.distance, field.boiled_m(), canvas);
        inputs_.values["cloud_light"] = &light_;
        inputs_.values["cloud_depth"] = &motion_;
        inputs_.values["cloud_depth_scale"] = glm::vec2(size) / glm::vec2(divide_up(size, block) * block);
    } else {
        samples_.add(runner, frame, field, air, view_);
        inputs_.values["cloud_light"] = &samples_.light();
        inputs_.values["cloud_depth"] = &samples_.depth();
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
                              {"bounds", &bounds_.resize(blocks)},
                              {"motion", &motion_.resize(blocks)},
                              {"boiled", boiled_m},
                              {"history_light", &light_},
                              {"history_weight", &weight_.previous()}};
    runner.run({.name = "clouds.neighbourhood",
                .shader = "clouds/neighbourhood.frag",
                .values = values,
                .writes = {{"bounds", &bounds_}, {"motion", &motion_}, {"limit", &limit_}}});
    runner.run({.name = "clouds.neighbourhood",
                .shader = "clouds/tiles.frag",
                .reads = {&frame.inputs, &distance},
                .values = {{"traced_light", &view_.light()}, {"previous_tiles", &tiles_.previous()}},
                .writes = {{"tile", &tiles_.current()}}});
    for (int kind = 0; kind < tile_kinds; ++kind) {
        runner.run({.name = "clouds.reconstruct",
                    .shader = "clouds/reconstruct.frag",
                    .reads = {&frame.inputs, &distance},
                    .values = values,
                    .defines = {{"TILE_KIND", kind}},
                    .writes = {{"light", &canvas}, {"weight", &weight_.current()}},
                    .tiles = gl::Tiles{&tiles_.current(), kind}});
    }
    light_.trade_storage(canvas);
}

}  // namespace virga
