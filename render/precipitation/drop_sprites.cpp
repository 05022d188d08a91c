#include "render/precipitation/drop_sprites.hpp"

#include <algorithm>

namespace virga {

void DropSprites::place(gl::PassRunner& runner, const Frame& frame, const Precipitation& precipitation,
                        const Reads& reads) {
    block_count_ = 0;
    if (frame.is_reflection || frame.wanted.view != DebugView::beauty ||
        frame.wanted.comparison == Comparison::error_map)
        return;
    std::vector<glsl::DropBlock> blocks;
    for (const PrecipitationKind kind : {PrecipitationKind::rain, PrecipitationKind::snow}) {
        if (precipitation.may_fall(kind) && frame.scene.drops.size > 0)
            std::ranges::copy(drop_blocks(frame, kind), std::back_inserter(blocks));
    }
    const auto& [air, lights, fog] = reads;
    gl::Pass pass{.name = "drops.place",
                  .shader = "precipitation/place.frag",
                  .reads = {&frame.inputs, &air.sky, &lights.clouds, &lights.terrain, &lights.props, &lights.clusters,
                            &fog, &precipitation.inputs()}};
    if (blocks.empty()) return runner.expect(pass);

    block_count_ = static_cast<int>(blocks.size());
    blocks_.upload(blocks);
    // The count changes in each frame, and the textures seldom should.
    constexpr int row_step = 16;
    const glm::ivec2 size(drops_across,
                          row_step * (block_count_ * glsl::drops_in_block / (drops_across * row_step) + 1));
    constexpr double usual_flutter_s = 7;
    const double flutter_s = period_in_loop(frame.scene, usual_flutter_s);
    pass.values = {{"drop_block_table", blocks_.image()},
                   {"block_count", block_count_},
                   {"camera_velocity", frame.streaks.camera.velocity},
                   {"camera_spin", frame.streaks.camera.spin},
                   {"streak_seconds", frame.streaks.seconds.value_or(frame.scene.drops.exposure)},
                   {"flutter", glm::vec2(glm::fract(frame.drift.time / flutter_s), 1 / flutter_s)}};
    pass.writes = {{"ends", &ends_.resize(size)}, {"light", &light_.resize(size)}, {"shape", &shapes_.resize(size)}};
    runner.run(pass);
}

void DropSprites::draw_with_light(gl::PassRunner& runner, const Frame& frame, const DistanceInputs& distance,
                                  const gl::Texture& light, gl::Texture& picture) {
    const gl::Pass pass{.name = "drops.draw",
                        .shader = "precipitation/streak.frag",
                        .reads = {&frame.inputs, &distance},
                        .values = {{"streak_ends", &ends_}, {"streak_light", &light}, {"streak_shapes", &shapes_}},
                        .writes = {{"streak", &picture}},
                        .blend = gl::Blend::over,
                        .geometry = gl::Geometry{.shader = "precipitation/streak.vert",
                                                 .vertices = 3 * glsl::drops_in_block * block_count_,
                                                 .viewport = {0, 0, frame.view.size}}};
    block_count_ > 0 ? runner.run(pass) : runner.expect(pass);
}

}  // namespace virga
