#include "render/terrain/terrain_maps.hpp"

#include <cstring>
#include <glm/common.hpp>
#include <numbers>

#include "render/terrain/terrain_uniforms.hpp"

namespace virga {
namespace {

constexpr glm::ivec2 terrain_texels{2048};
constexpr glm::ivec2 cone_size{256};
constexpr glm::ivec2 shadow_size{1024};
constexpr glm::ivec2 detail_size{512};
/// From higher than this, tufts of grass are smaller than a pixel.
constexpr float near_ground_m = 150;

PlacedHeightMap placed_height_map(const Land& land) {
    return land.terrain.enabled && land.map != nullptr ? land.placed() : PlacedHeightMap{};
}

}  // namespace

void TerrainMaps::update(gl::PassRunner& runner, const Frame& frame) {
    const Terrain& terrain = frame.scene.terrain;
    const glm::dvec2 origin = (frame.view.ground_position() - glm::dvec2(terrain.offset)) / glsl::terrain_tile;
    upload_imported(terrain, frame.assets);
    const float nearness = nearness_to_ground(runner, frame);
    inputs_.defines = {{"TERRAIN", terrain.enabled},
                       {"NEAR_GROUND", gl::Toggle{nearness > 0}},
                       {"FARMLAND", gl::Toggle{terrain.farmland > 0}},
                       {"HEIGHT_MAP", height_map_ != nullptr},
                       {"COLOR_MAP", color_map_ != nullptr}};
    inputs_.values = {
        gl::block(glsl::TerrainUniforms{
            .terrain = terrain,
            .water = frame.scene.water,
            .terrain_top = frame.land().top(),
            .terrain_floor = frame.land().floor(),
            .height_map = placed_height_map(frame.land()),
            .terrain_origin = origin - glm::round(origin),
            .height_map_origin = origin * glsl::terrain_tile,
            .ground_nearness = nearness,
            .level_dither =
                static_cast<float>(glm::fract(0.5 + frame.sampling.index * (std::numbers::phi - 1))) - 0.5F}),
        {"terrain_heights", &heights_},
        {"terrain_surface", &surface_},
        {"terrain_shadow", height_map_ ? &imported_shadow_ : &shadow_},
        {"rock_detail", &rock_},
        {"field_detail", &fields_},
        {"canopy_detail", &canopy_},
        {"imported_heights", &imported_heights_},
        {"imported_surroundings", &imported_surroundings_},
        {"imported_colors", &imported_colors_},
    };
    inputs_.shape = gl::Signature{}.add(terrain.enabled, terrain.seed, terrain.height, terrain.offset,
                                        imported_heights_.contents(), placed_height_map(frame.land()));
    const auto [name, shape] =
        gl::block(glsl::TerrainUniforms{Terrain{.height = terrain.height}, Water{}, frame.land().top(),
                                        frame.land().floor(), placed_height_map(frame.land())});
    inputs_.at_origin = {inputs_.values, inputs_.defines};
    inputs_.at_origin.values[name] = shape;
    const Ground& ground = frame.scene.ground;
    if (terrain.enabled || frame.scene.water.enabled || ground.wetness > 0 || ground.snow > 0) {
        runner.run({.name = "world.detail",
                    .shader = "terrain/detail.frag",
                    .writes = {{"rock", &rock_.resize(detail_size)}, {"canopy", &canopy_.resize(detail_size)}},
                    .persistent = true});
    }
    if (!terrain.enabled) return;

    generate(runner, terrain.seed);
    runner.run({.name = "world.detail",
                .shader = "terrain/fields.frag",
                .writes = {{"fields", &fields_.resize(2 * detail_size)}},
                .persistent = true});
    cast_shadow(runner, frame);
}

float TerrainMaps::nearness_to_ground(gl::PassRunner& runner, const Frame& frame) {
    const Scene& scene = frame.scene;
    const glm::vec3 camera(frame.view.position);
    if (!scene.props.empty() || !scene.models.empty()) return 1;
    if (camera.y > frame.land().top() + near_ground_m) return 0;
    const float height = camera.y - altitude_at(runner, frame.land(), {camera.x, camera.z});
    return 1 - glm::smoothstep(near_ground_m / 2, near_ground_m, height);
}

void TerrainMaps::cast_shadow(gl::PassRunner& runner, const Frame& frame) {
    constexpr double least_share = 1.0 / 64;
    gl::Texture& map = height_map_ ? imported_shadow_ : shadow_;
    const glm::ivec2 size = shadow_size / frame.light_refresh.divisor;
    const double share = glm::ivec2(map.size()) == size ? frame.shadow_share() : 1;
    runner.run({.name = "world.shadow",
                .shader = "terrain/shadow.frag",
                .reads = {&inputs_.at_origin},
                .values = {{"to_light", frame.lighting.key.direction}},
                .writes = {{"shadow", &map.resize(size)}},
                .row_share = std::max(share, least_share)});
}

void TerrainMaps::upload_imported(const Terrain& terrain, const Assets& assets) {
    const std::shared_ptr<const HeightMap> heights = terrain.enabled ? assets.heights : nullptr;
    if (height_map_ != heights) {
        height_map_ = nullptr;
        imported_heights_.resize(heights ? heights->size : glm::ivec2(1));
        if (heights) {
            imported_heights_.upload(GL_RED, GL_UNSIGNED_SHORT, std::as_bytes(std::span(heights->heights)));
            imported_surroundings_.resize(glm::ivec2(HeightMap::surroundings_side))
                .upload(GL_RG, GL_FLOAT, std::as_bytes(std::span(heights->surroundings)));
        }
        height_map_ = heights;
    }
    const std::shared_ptr<const ColorImage> colors = heights ? assets.colors : nullptr;
    if (color_map_ == colors) return;
    color_map_ = nullptr;
    imported_colors_.resize(colors ? colors->size : glm::ivec2(1));
    if (colors) imported_colors_.upload(GL_RGBA, GL_UNSIGNED_BYTE, std::as_bytes(std::span(colors->texels)));
    color_map_ = colors;
}

float TerrainMaps::altitude_at(gl::PassRunner& runner, const Land& land, glm::vec2 place) {
    const Terrain& terrain = land.terrain;
    if (!terrain.enabled) return 0;
    generate(runner, terrain.seed);
    if (downloaded_heights_.empty()) downloaded_heights_ = heights_.raw();
    const glm::dvec2 at = glm::dvec2(place - terrain.offset) / glsl::terrain_tile * glm::dvec2(terrain_texels) - 0.5;
    const auto corner = [&](int x, int y) {
        const glm::ivec2 texel = (glm::ivec2(glm::floor(at)) + glm::ivec2(x, y)) & (terrain_texels - 1);
        glm::u16vec2 height_and_cone;
        const auto index = static_cast<unsigned>(texel.y * terrain_texels.x + texel.x);
        std::memcpy(&height_and_cone.x, &downloaded_heights_[sizeof height_and_cone * index], sizeof height_and_cone.x);
        return height_and_cone.x / double{0xFFFF};
    };
    const glm::dvec2 f = glm::fract(at);
    const double height =
        std::lerp(std::lerp(corner(0, 0), corner(1, 0), f.x), std::lerp(corner(0, 1), corner(1, 1), f.x), f.y);
    return land.altitude(place, terrain.height * static_cast<float>(height));
}

void TerrainMaps::generate(gl::PassRunner& runner, int seed) {
    runner.update(generated_, gl::Signature{}.add(seed), [&] { run_generation(runner, seed); });
}

void TerrainMaps::run_generation(gl::PassRunner& runner, int seed) {
    downloaded_heights_.clear();

    gl::Texture relief({"terrain relief", GL_RG16, gl::Wrap::repeat});
    gl::Texture cones({"terrain cones", GL_R16F, gl::Wrap::repeat});
    const gl::Inputs steps{
        {{"seed", seed}, {"relief", &relief.resize(terrain_texels)}, {"cones", &cones.resize(cone_size)}}};
    const std::vector<const gl::Inputs*> reads{&steps};
    runner.run({.name = "world.relief",
                .shader = "terrain/relief.frag",
                .reads = reads,
                .writes = {{"relief", &relief}},
                .persistent = true});
    runner.run({.name = "world.cones",
                .shader = "terrain/cones.frag",
                .reads = reads,
                .writes = {{"cone", &cones}},
                .persistent = true});
    runner.run(
        {.name = "world.maps",
         .shader = "terrain/maps.frag",
         .reads = reads,
         .writes = {{"heights", &heights_.resize(terrain_texels)}, {"surface", &surface_.resize(terrain_texels)}},
         .persistent = true});
}

}  // namespace virga
