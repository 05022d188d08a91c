#include "render/world/world.hpp"

#include <glm/common.hpp>

namespace virga {
namespace {

constexpr int approach_block = 4;
// See surface.glsl.
constexpr float land_surface = 0.4F;
constexpr float water_surface = 0.6F;
constexpr float prop_surface = 0.8F;
constexpr float sky_near_edge = 0.2F;
/// Ripples cross the terrain's tile while the wind blows this far.
constexpr double ripple_period_m = 2e6;

}  // namespace

void World::trace(gl::PassRunner& runner, const Frame& frame, const TerrainInputs& terrain,
                  const GBufferInputs& props) {
    const glm::ivec2 size = frame.view.size;
    distance_.flip(size);
    inputs_.values = {{"scene_distance", &distance_.current()}, {"previous_scene_distance", &distance_.previous()}};

    const gl::Bindings values{{"approach", &approach_}, {"block_size", float{approach_block}}};
    if (frame.scene.terrain.enabled && !frame.is_mirrored) {
        runner.run({.name = "world.approach",
                    .shader = "world/approach.frag",
                    .reads = {&frame.inputs, &terrain},
                    .values = values,
                    .writes = {{"approach", &approach_.resize(divide_up(size, approach_block))}}});
    }
    runner.run({.name = "world.trace",
                .shader = "world/trace.frag",
                .reads = {&frame.inputs, &terrain, &props},
                .values = values,
                .writes = {{"scene_distance", &distance_.current()}},
                .mask = {&surfaces_.resize(size)}});
}

void World::shade(gl::PassRunner& runner, const Frame& frame, const AirReads& air, const LightReads& lights,
                  const GBufferInputs& props, const MirrorInputs& mirror, gl::Texture& canvas) {
    std::vector<const gl::Inputs*> reads{&frame.inputs, &air.sky,         &air.froxels,
                                         &air.distance, &lights.clouds,   &lights.terrain,
                                         &lights.props, &lights.clusters, &props};
    runner.run({.name = "world.land",
                .shader = "world/land.frag",
                .reads = reads,
                .writes = {{"radiance", &canvas}},
                .mask = {&surfaces_, gl::Mask::Use::equal, land_surface}});
    if (std::get<int>(props.defines.at("PROPS")) != 0) {
        runner.run({.name = "world.props",
                    .shader = "props/shade.frag",
                    .reads = reads,
                    .writes = {{"radiance", &canvas}},
                    .mask = {&surfaces_, gl::Mask::Use::equal, prop_surface}});
    }
    if (mirror.values.empty()) return;
    reads.push_back(&mirror);
    runner.run(
        {.name = "world.water",
         .shader = "world/water.frag",
         .reads = reads,
         .values = {{"ripple_drift", glm::vec2(glm::fract(-frame.drift.surface_m / ripple_period_m + 0.5) - 0.5)}},
         .writes = {{"radiance", &canvas}},
         .mask = {&surfaces_, gl::Mask::Use::equal, water_surface}});
}

gl::Mask World::all_but_open_sky() {
    return {&surfaces_, gl::Mask::Use::at_least, sky_near_edge};
}

gl::Mask World::sky() {
    return {&surfaces_, gl::Mask::Use::at_most, sky_near_edge};
}

gl::Mask World::surfaces() {
    return {&surfaces_, gl::Mask::Use::at_least, land_surface};
}

}  // namespace virga
