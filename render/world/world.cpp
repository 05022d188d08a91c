#include "render/world/world.hpp"

#include <glm/common.hpp>

#include "render/frame/froxel_grid.hpp"
#include "render/frame/surface_kinds.hpp"

namespace virga {
namespace {

constexpr int approach_block = 4;
// A mask that is tested on one side only is compared with a value between two kinds.
constexpr float above_open_sky = (glsl::open_sky + glsl::sky_near_edge) / 2;
constexpr float above_sky = (glsl::sky_near_edge + glsl::hidden_surface) / 2;
/// Ripples cross the terrain's tile while the wind blows this far.
constexpr double ripple_period_m = 2e6;

}  // namespace

void World::trace(gl::PassRunner& runner, const Frame& frame, const TerrainInputs& terrain,
                  const GBufferInputs& props) {
    const glm::ivec2 size = frame.view.size;
    inputs_.values = {{"scene_distance", &distance_.resize(size)}};

    const gl::Bindings values{{"approach", &approach_}, {"block_size", float{approach_block}}};
    if (frame.scene.terrain.enabled && !frame.is_reflection) {
        runner.run({.name = "world.approach",
                    .shader = "world/approach.frag",
                    .reads = {&frame.inputs, &terrain},
                    .values = values,
                    .writes = {{"approach", &approach_.resize(divide_up(size, approach_block))}}});
    }
    runner.run({.name = "world.approach",
                .shader = "world/tiles.frag",
                .reads = {&frame.inputs, &terrain, &props, &frame.host.inputs},
                .values = values,
                .writes = {{"kind", &tiles_.resize(divide_up(size, gl::tile_side))}}});
    runner.run({.name = "world.trace",
                .shader = "world/trace.frag",
                .vertex_shader = "frame/view_rays.vert",
                .reads = {&frame.inputs, &terrain, &props, &frame.host.inputs},
                .values = values,
                .writes = {{"scene_distance", &distance_, glm::vec4(never)}},
                .mask = {.texture = &surfaces_.resize(size), .elsewhere = glsl::open_sky},
                .tiles = gl::Tiles{&tiles_, static_cast<int>(glsl::SurfaceTile::any)}});

    gl::Pass extents{.name = "world.approach", .shader = "world/tile_extents.frag", .reads = {&inputs_}};
    if (!frame.scene.fog.enabled || !is_dense(frame.scene.fog)) return runner.expect(extents);
    extents.writes = {{"extent", &tile_extents_.resize(divide_up(size, gl::tile_side))}};
    runner.run(extents);
    inputs_.values["tile_extents"] = &tile_extents_;
}

void World::find_sky_occlusion(gl::PassRunner& runner, const Frame& frame, const PropInputs& shadows,
                               const GBufferInputs& props) {
    if (!shadows.casts_shadows) return;
    const int block = frame.realtime ? 4 : 2;
    inputs_.values["sky_occlusion"] = &sky_occlusion_.resize(divide_up(frame.view.size, block));
    inputs_.values["sky_occlusion_scale"] = glm::vec2(1.0F / static_cast<float>(block));
    runner.run({.name = "world.sky_occlusion",
                .shader = "world/sky_occlusion.frag",
                .reads = {&frame.inputs, &inputs_, &shadows, &props},
                .values = {{"surface_kinds", &surfaces_}, {"block_size", static_cast<float>(block)}},
                .writes = {{"openness", &sky_occlusion_}}});
    const auto blur = [&](glm::vec2 axis, const gl::Texture& source, gl::Texture& target) {
        runner.run({.name = "world.sky_occlusion",
                    .shader = "world/sky_occlusion_blur.frag",
                    .values = {{"source", &source}, {"axis", axis}},
                    .writes = {{"openness", &target.resize(glm::ivec2(source.size()))}}});
    };
    blur({1, 0}, sky_occlusion_, half_blurred_);
    blur({0, 1}, half_blurred_, sky_occlusion_);
}

void World::shade(gl::PassRunner& runner, const Frame& frame, const AirReads& air, const LightReads& lights,
                  const Surfaces& surfaces, gl::Texture& canvas) {
    const auto& [props, reflection, fog, precipitation] = surfaces;
    std::vector<const gl::Inputs*> reads{&frame.inputs,  &air.sky,        &air.froxels,  &air.distance,
                                         &lights.clouds, &lights.terrain, &lights.props, &lights.clusters,
                                         &props,         &precipitation};
    gl::Pass hide{.name = "world.land", .shader = "world/hidden.frag", .tiles = fog.opaque_tiles.value_or(gl::Tiles{})};
    hide.writes = {{"radiance", &canvas}};
    hide.mask = {&surfaces_, gl::Mask::Use::lower, glsl::hidden_surface};
    // What shines may show through any fog.
    const bool may_hide = frame.scene.lamps.empty() && frame.scene.models.empty() && !frame.host.is_given();
    (may_hide && fog.opaque_tiles) ? runner.run(hide) : runner.expect(hide);

    runner.run({.name = "world.land",
                .shader = "world/land.frag",
                .vertex_shader = "frame/view_rays.vert",
                .reads = reads,
                .writes = {{"radiance", &canvas}},
                .mask = {&surfaces_, gl::Mask::Use::equal, glsl::land_surface}});
    if (props.is_drawn) {
        runner.run({.name = "world.props",
                    .shader = "world/prop.frag",
                    .vertex_shader = "frame/view_rays.vert",
                    .reads = reads,
                    .writes = {{"radiance", &canvas}},
                    .mask = {&surfaces_, gl::Mask::Use::equal, glsl::prop_surface}});
    }
    if (frame.host.is_given()) {
        runner.run({.name = "world.host",
                    .shader = "world/host.frag",
                    .reads = reads,
                    .writes = {{"radiance", &canvas}},
                    .mask = {&surfaces_, gl::Mask::Use::equal, glsl::host_surface}});
    }
    if (!frame.scene.water.enabled || frame.is_reflection) return;
    reads.push_back(&reflection);
    const gl::Pass water{
        .name = "world.water",
        .shader = "world/water.frag",
        .vertex_shader = "frame/view_rays.vert",
        .reads = reads,
        .values = {{"ripple_drift", glm::vec2(glm::fract(-frame.drift.surface_m / ripple_period_m + 0.5) - 0.5)},
                   {"ripple_lap", glm::vec2(frame.lap().surface_m / ripple_period_m)}},
        .writes = {{"radiance", &canvas}},
        .mask = {&surfaces_, gl::Mask::Use::equal, glsl::water_surface}};
    reflection.values.empty() ? runner.expect(water) : runner.run(water);
}

gl::Mask World::all_but_open_sky() {
    return {&surfaces_, gl::Mask::Use::at_least, above_open_sky};
}

gl::Mask World::sky() {
    return {&surfaces_, gl::Mask::Use::at_most, above_sky};
}

gl::Mask World::surfaces() {
    return {&surfaces_, gl::Mask::Use::at_least, above_sky};
}

}  // namespace virga
