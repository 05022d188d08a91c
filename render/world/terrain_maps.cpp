#include "render/world/terrain_maps.hpp"

#include <glm/common.hpp>

namespace virga {
namespace {

constexpr double tile_m = 65536;  // TERRAIN_TILE
constexpr glm::ivec2 terrain_texels{2048};
constexpr glm::ivec2 cone_size{256};
constexpr glm::ivec2 shadow_size{1024};
constexpr glm::ivec2 detail_size{512};

}  // namespace

void TerrainMaps::update(gl::PassRunner& runner, const Frame& frame) {
    const Terrain& terrain = frame.scene.terrain;
    const glm::dvec2 origin = (frame.view.ground_position() - glm::dvec2(terrain.offset)) / tile_m;
    inputs_.defines = {{"TERRAIN", terrain.enabled}, {"FARMLAND", terrain.farmland > 0}};
    inputs_.values = {
        {"terrain_origin", glm::vec2(origin - glm::round(origin))},
        {"terrain_heights", &heights_},
        {"terrain_surface", &surface_},
        {"terrain_shadow", &shadow_},
        {"rock_detail", &rock_},
        {"field_detail", &fields_},
        {"canopy_detail", &canopy_},
    };
    if (terrain.enabled || frame.scene.water.enabled) {
        runner.run({.name = "world.detail",
                    .shader = "world/detail.frag",
                    .writes = {{"rock", &rock_.resize(detail_size)}, {"canopy", &canopy_.resize(detail_size)}},
                    .persistent = true});
    }
    if (!terrain.enabled) return;

    generate(runner, frame);
    runner.run({.name = "world.detail",
                .shader = "world/fields.frag",
                .writes = {{"fields", &fields_.resize(2 * detail_size)}},
                .persistent = true});
    runner.run({.name = "world.shadow",
                .shader = "world/shadow.frag",
                .reads = {&frame.inputs, &inputs_},
                .writes = {{"shadow", &shadow_.resize(shadow_size)}}});
}

float TerrainMaps::altitude_at(const Terrain& terrain, glm::vec2 place) const {
    return terrain.enabled
               ? terrain.height * heights_.download_at(glm::fract(glm::dvec2(place - terrain.offset) / tile_m)).r
               : 0;
}

void TerrainMaps::generate(gl::PassRunner& runner, const Frame& frame) {
    // The runner cannot tell that this chain is up to date, because its intermediate textures are not kept.
    const gl::Signature wanted = gl::Signature{}.add(frame.scene.terrain.seed, runner.shaders().revision());
    if (std::exchange(generated_for_, wanted) == wanted) return;

    gl::Texture relief({"terrain relief", GL_RG16, gl::Wrap::repeat});
    gl::Texture cones({"terrain cones", GL_R16F, gl::Wrap::repeat});
    const gl::Inputs steps{{{"seed", frame.scene.terrain.seed},
                            {"relief", &relief.resize(terrain_texels)},
                            {"cones", &cones.resize(cone_size)}}};
    const std::vector<const gl::Inputs*> reads{&frame.inputs, &steps, &inputs_};
    runner.run({.name = "world.relief",
                .shader = "world/relief.frag",
                .reads = reads,
                .writes = {{"relief", &relief}},
                .persistent = true});
    runner.run({.name = "world.cones",
                .shader = "world/cones.frag",
                .reads = reads,
                .writes = {{"cone", &cones}},
                .persistent = true});
    runner.run(
        {.name = "world.maps",
         .shader = "world/maps.frag",
         .reads = reads,
         .writes = {{"heights", &heights_.resize(terrain_texels)}, {"surface", &surface_.resize(terrain_texels)}}});
}

}  // namespace virga
