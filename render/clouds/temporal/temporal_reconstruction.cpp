#include "render/clouds/temporal/temporal_reconstruction.hpp"

namespace virga {

void TemporalReconstruction::update(gl::PassRunner& runner, const Frame& frame, const MarchReads& reads,
                                    CloudMarch& march, float boiled_m, gl::Texture& scratch) {
    const DistanceInputs& distance = reads.air.distance;
    const glm::ivec2 blocks = divide_up(frame.view.size, glsl::block_side);
    tiles_.flip(divide_up(frame.view.size, gl::tile_side));
    const bool may_skip = frame.history_trust > 0 && frame.shown != DebugView::cloud_steps;
    march.run(
        runner, frame,
        {glsl::RayLayout::interleaved, blocks, &tiles_.previous(), may_skip ? gl::tile_side / glsl::block_side : 0},
        reads);

    light_.resize(frame.view.size);
    weight_.flip(frame.view.size);
    const gl::Bindings values{{"traced_light", &march.light()},
                              {"traced_depth", &march.depth()},
                              {"traced_limit", &limit_.resize(blocks)},
                              {"bounds", &bounds_.resize(blocks)},
                              {"motion", &motion_.resize(blocks)},
                              {"boiled", boiled_m},
                              {"history_light", &light_},
                              {"history_weight", &weight_.previous()}};
    runner.run({.name = "clouds.neighbourhood",
                .shader = "clouds/temporal/neighbourhood.frag",
                .values = values,
                .writes = {{"bounds", &bounds_}, {"motion", &motion_}, {"limit", &limit_}}});
    runner.run({.name = "clouds.neighbourhood",
                .shader = "clouds/temporal/tiles.frag",
                .reads = {&frame.inputs, &distance},
                .values = {{"traced_light", &march.light()}, {"previous_tiles", &tiles_.previous()}},
                .writes = {{"tile", &tiles_.current()}}});
    for (const glsl::CloudTile kind : {glsl::CloudTile::clear, glsl::CloudTile::in_sky, glsl::CloudTile::by_surface}) {
        runner.run({.name = "clouds.reconstruct",
                    .shader = "clouds/temporal/reconstruct.frag",
                    .reads = {&frame.inputs, &distance},
                    .values = values,
                    .defines = {{"TILE_KIND", static_cast<int>(kind)}},
                    .writes = {{"light", &scratch}, {"weight", &weight_.current()}},
                    .tiles = gl::Tiles{&tiles_.current(), static_cast<int>(kind)}});
    }
    light_.trade_storage(scratch);
}

}  // namespace virga
