#include "render/assets/assets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <glm/common.hpp>

#include "render/assets/height_map_report.hpp"
#include "render/scene/orientation.hpp"

namespace virga {
namespace {

template <class Asset>
std::shared_ptr<const Asset> asset_named(const Assets::ByName<Asset>& assets, const std::string& name) {
    const auto found = assets.find(name);
    return found == assets.end() ? nullptr : found->second;
}

double playing_time(const Model& model, const Assets& assets) {
    const auto data = assets.data_of(model);
    return data ? data->rig.playing_time(model) : 0;
}

std::size_t count_lights(const Scene& scene, const Assets& assets) {
    auto count = std::ranges::count_if(scene.lamps, &Lamp::visible);
    for (const Model& model : scene.models) {
        if (const auto data = assets.data_of(model); data && model.visible && model.lights > 0)
            count += std::ranges::count_if(data->lamps, [](const ModelLamp& own) { return own.lamp.intensity > 0; });
    }
    return static_cast<std::size_t>(count);
}

}  // namespace

Assets::VolumeName Assets::name_of(const CloudVolume& volume) {
    if (!volume.is_sequence()) return {volume.file, volume.grid, 0, 0, false};
    return {volume.file, volume.grid, volume.fps, volume.start, volume.loop};
}

std::shared_ptr<const WeatherImage> Assets::weather_of(const CloudLayer& layer) const {
    return layer.weather_map.empty() ? layer.painting : asset_named(weather_maps, layer.weather_map);
}

std::shared_ptr<const MaskImage> Assets::mask_of(const FogVolume& volume) const {
    return asset_named(masks, volume.mask_image);
}

std::shared_ptr<const ModelData> Assets::data_of(const Model& model) const {
    return asset_named(models, model.file);
}

std::shared_ptr<const ModelData> Assets::data_of(const PlacedCloud& placed) const {
    return placed.shape == PlacedShape::model ? asset_named(models, placed.file) : nullptr;
}

const VoxelGrid* Assets::voxels_of(const CloudVolume& volume) const {
    auto found = volumes.find(name_of(volume));
    // While a shutter is open the files stay, though their timing may be keyed.
    if (found == volumes.end()) found = volumes.lower_bound({volume.file, volume.grid, 0, 0, false});
    if (found == volumes.end() || std::get<0>(found->first) != volume.file || std::get<1>(found->first) != volume.grid)
        return nullptr;
    return found->second && found->second->levels > 0 ? found->second.get() : nullptr;
}

bool can_rain(const CloudLayer& layer, const Assets& assets) {
    const auto image = assets.weather_of(layer);
    return is_billowy(layer.type) && (layer.precipitation > 0 || (image && !image->coverage_only));
}

float brightest_glow_cd_m2(const Scene& scene, const Assets& assets) {
    float brightest = 0;
    for (const Model& model : scene.models) {
        if (const auto data = assets.data_of(model); data && data->glows)
            brightest = std::max(brightest, model.emission);
    }
    return brightest;
}

float size_of_change(const Scene& scene, const Assets& before, const Assets& after) {
    constexpr float next_in_sequence = 0.01F;
    const auto still_ones = [](const Assets& own) {
        return std::tie(own.heights, own.colors, own.weather_maps, own.masks, own.models);
    };
    float change = still_ones(before) == still_ones(after) ? 0 : 1;
    for (const CloudVolume& volume : scene.clouds.volumes) {
        if (before.voxels_of(volume) != after.voxels_of(volume))
            change = std::max(change, volume.is_sequence() ? next_in_sequence : 1);
    }
    return change;
}

Camera camera_at(const Scene& scene, const Assets& assets, double time) {
    if (!assets.camera || scene.camera_file.file.empty()) return scene.camera;
    const CameraPath::Pose pose = assets.camera->at(time);
    const glm::vec3 angles = angles_of(pose.basis);
    return {glm::vec3(pose.position) + scene.camera_file.origin, glm::mod(angles.x, 360.0F), angles.y, angles.z,
            pose.fov};
}

double animation_end(const Scene& scene, const Assets& assets) {
    double end = assets.camera ? assets.camera->end_time() : 0;
    for (const Track& track : scene.tracks) end = std::max(end, track.keys.back().time);
    for (const Model& model : scene.models) end = std::max(end, playing_time(model, assets));
    for (const Strike& strike : scene.lightning.strikes) end = std::max(end, double{strike.time});
    return end;
}

std::vector<std::string> loop_breakers(const Scene& scene, const Assets& assets) {
    std::vector<std::string> breakers;
    if (scene.loop == 0) return breakers;
    for (const Track& track : scene.tracks) {
        if (track.keys.front().value != track.keys.back().value) breakers.push_back("the keyframes of " + track.key);
    }
    if (assets.camera && assets.camera->end_time() > 0) breakers.emplace_back("the camera's file");
    if (std::ranges::any_of(scene.clouds.volumes, &CloudVolume::is_sequence))
        breakers.emplace_back("a sequence of volumes");
    const auto ages = [](const PlacedCloud& placed) { return placed.is_cloud() && placed.lifetime > 0; };
    if (std::ranges::any_of(scene.clouds.placed, ages)) breakers.emplace_back("a placed cloud's lifetime");
    const auto is_cut_off = [&](const Model& model) {
        constexpr double unseen_s = 0.01;
        const double seconds = playing_time(model, assets);
        return seconds > 0 &&
               (model.playback == Playback::once || std::abs(std::remainder(scene.loop, seconds)) > unseen_s);
    };
    if (std::ranges::any_of(scene.models, is_cut_off)) breakers.emplace_back("a model's animation");
    return breakers;
}

std::vector<std::string> file_warnings(const Scene& scene, const Assets& assets) {
    std::set<std::string> warnings;
    const auto add = [&](const std::vector<std::string>& more) { warnings.insert(more.begin(), more.end()); };
    for (const Model& model : scene.models) {
        const auto data = assets.data_of(model);
        if (!data) continue;
        add(data->warnings);
        if (data->rig.clips.size() > 1 && model.clip.empty() && model.playback != Playback::rest) {
            warnings.insert(fmt::format("{}: the first of its clips plays. The model's clip chooses from {}",
                                        model.file, data->rig.clips_in_words()));
        }
    }
    for (std::size_t i = 0; i < scene.clouds.placed.size(); ++i) {
        const PlacedCloud& placed = scene.clouds.placed[i];
        if ((placed.shape == PlacedShape::model) != placed.file.empty() || !placed.is_cloud()) continue;
        warnings.insert(fmt::format("clouds.placed.{}: {}", i,
                                    placed.file.empty() ? "its shape is a model, but it names no file"
                                                        : "its file is not used, since its shape is not model"));
    }
    for (const auto& [name, voxels] : assets.volumes) {
        if (voxels) add(voxels->warnings);
    }
    if (assets.camera) add(assets.camera->warnings);
    add(height_map_warnings(assets.land_of(scene.terrain)));
    if (const std::size_t lights = count_lights(scene, assets); lights > max_lamps) {
        warnings.insert(
            fmt::format("the scene and its models have {} lights, but the limit is {}, so the last {} are left out",
                        lights, max_lamps, lights - max_lamps));
    }
    return {warnings.begin(), warnings.end()};
}

}  // namespace virga
