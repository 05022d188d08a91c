#include "render/io/scene/migrations.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace virga {
namespace {

/// Calls `change` with each of the file's own models that leaves a value out.
template <class Change>
void for_models_without(Scene& scene, const GivenScene& given, std::string_view name, const Change& change) {
    for (std::size_t i = 0; given.keys.contains("models") && i < scene.models.size(); ++i) {
        if (!given.keys.contains(fmt::format("models.{}.{}", i, name))) change(scene.models[i]);
    }
}

bool names_height_map(const Scene& scene, const GivenScene& given) {
    return given.keys.contains("terrain.heightmap") && !scene.terrain.heightmap.empty();
}

/// The presets that version 1 knew kept each cloud for ever, and layering would move their billows.
void to_version_2(Scene& scene, const GivenScene& given) {
    if (!given.is_over_preset || given.keys.contains("clouds.layers")) return;
    for (CloudLayer& layer : scene.clouds.layers) layer.lifetime = layer.layering = 0;
}

/// Version 2 took a height map for a plain picture, and played no animations.
void to_version_3(Scene& scene, const GivenScene& given) {
    Terrain& terrain = scene.terrain;
    if (names_height_map(scene, given)) {
        if (!given.keys.contains("terrain.georeferenced")) terrain.georeferenced = false;
        if (terrain.heightmap_width == 0) terrain.heightmap_width = HeightMap::assumed_width_m;
    }
    // A width was saved even with no map, and it would overrule the size of one that is added now.
    if (terrain.heightmap.empty() && terrain.heightmap_width == HeightMap::assumed_width_m) terrain.heightmap_width = 0;
    for_models_without(scene, given, "playback", [](Model& model) { model.playback = Playback::rest; });
}

/// Version 3 knew less of where a height map lies, played all of a model's clips at once, and let a clearing remove the
/// clouds that were placed after it.
void to_version_4(Scene& scene, const GivenScene& given) {
    if (names_height_map(scene, given) && !given.keys.contains("terrain.heightmap_rules"))
        scene.terrain.heightmap_rules = HeightMapRules::version_3;
    for_models_without(scene, given, "clip", [](Model& model) {
        if (model.playback != Playback::rest) model.clip = all_clips;
    });
    for (std::size_t i = 0; given.keys.contains("clouds.placed") && i < scene.clouds.placed.size(); ++i) {
        if (!given.keys.contains(fmt::format("clouds.placed.{}.clears", i)))
            scene.clouds.placed[i].clears = Clears::all;
    }
}

constexpr std::array migration_steps{to_version_2, to_version_3, to_version_4};
static_assert(migration_steps.size() == scene_version - 1);

}  // namespace

void migrate(Scene& scene, const GivenScene& given) {
    for (int from = given.version; from < scene_version; ++from)
        migration_steps.at(static_cast<std::size_t>(from - 1))(scene, given);
}

int unmarked_base_version(int naming_version) {
    // Up to this one, such a base was read as this one.
    constexpr int first_inherited = 3;
    return std::max(naming_version, first_inherited);
}

std::vector<std::string> migration_notices(const Scene& scene, const Assets& assets, int version) {
    std::set<std::string> notices;
    for (const Model& model : scene.models) {
        const auto data = assets.data_of(model);
        if (version < 4 && data && data->rig.clips.size() > 1 && model.clip == all_clips) {
            notices.insert(fmt::format(
                "{}: all its clips play together, as they did in an older Virga. The model's clip chooses from {}",
                model.file, data->rig.clips_in_words()));
        }
    }
    return {notices.begin(), notices.end()};
}

}  // namespace virga
