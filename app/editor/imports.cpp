// The part of Workspace that brings in volumes, models and height maps.
#include <fmt/ranges.h>
#include <spdlog/spdlog.h>

#include <algorithm>

#include "app/files/numbered_name.hpp"
#include "app/files/scene_reader.hpp"
#include "app/window/volume_placing.hpp"
#include "app/window/workspace.hpp"
#include "render/scene/consistency.hpp"
#include "render/scene/orientation.hpp"

namespace virga {

void Workspace::attach_volumes() {
    std::vector<CloudVolume>& volumes = now_.clouds.volumes;
    if (arriving_) volumes.push_back(*arriving_);
    volumes_.attach(now_, drift_.time);
    if (arriving_) {
        arriving_ = volumes.back();
        volumes.pop_back();
    }
    for (const std::string& text : volumes_.take_notices()) {
        spdlog::warn("{}", text);
        notice = {text, true};
    }
}

void Workspace::add_volume(const std::string& file) {
    attempt([&] {
        Scene trial = scene_;
        apply_assignment(trial,
                         fmt::format("clouds.volumes.{}.file={}", trial.clouds.volumes.size(), format_value(file)));
        check_consistent(trial);
        arriving_ = trial.clouds.volumes.back();
        attach_volumes();
    });
}

void Workspace::place_arrived_volume() {
    if (!arriving_) return;
    const auto fault = std::ranges::find(volumes_.faults(), arriving_->file, &VolumeLibrary::Fault::file);
    if (fault != volumes_.faults().end()) {
        attempt([&] { throw InputError(fault->message); });
        arriving_.reset();
    } else if (arriving_->voxels) {
        const CloudVolume placed = in_front_of(now_.camera, *arriving_);
        arriving_.reset();
        const bool fits = edit([&](Scene& scene) {
            scene.clouds.enabled = true;
            scene.clouds.volumes.push_back(placed);
        });
        if (fits) arrived_in_ = find_list("clouds.volumes");
    }
}

bool Workspace::relink_volume(const std::string& lost, const std::string& found) {
    return edit([&](Scene& scene) {
        for (std::size_t i = 0; i < scene.clouds.volumes.size(); ++i) {
            const CloudVolume& volume = scene.clouds.volumes[i];
            if (volume.file != lost) continue;
            const bool needs_pattern = volume.is_sequence() && !CloudVolume{found}.is_sequence();
            set_value(scene, find_slot(scene, fmt::format("clouds.volumes.{}.file", i)),
                      needs_pattern ? pattern_of(found) : found);
        }
    });
}

bool Workspace::tend_volumes() {
    volumes_.look_again();
    attach_volumes();
    return volumes_.loading().has_value();
}

bool Workspace::add_model(const std::string& file, Renderer& renderer) {
    // It stands on the ground if the camera is no higher than this share of its distance.
    constexpr float steepest_view = 0.6F;
    const bool fits = edit([&](Scene& scene) {
        apply_assignment(scene, fmt::format("models.{}.file={}", scene.models.size(), format_value(file)));
        Model& model = scene.models.back();
        const ModelData& data = *model.data;
        if (!data.fault.empty()) throw InputError(data.fault);
        const Camera& camera = now_.camera;
        const glm::vec3 middle = (data.low + data.high) / 2.0F;
        const float distance =
            std::max(glm::distance(data.low, data.high), 0.5F) / std::tan(glm::radians(camera.fov) / 2);
        const glm::vec3 ahead = camera.position + direction_from(camera.heading, 0) * distance;
        model.on_ground =
            camera.position.y - renderer.ground_altitude(now_, {ahead.x, ahead.z}) < steepest_view * distance;
        model.position = model.on_ground
                             ? glm::vec3(ahead.x - middle.x, -data.low.y, ahead.z - middle.z)
                             : camera.position + direction_from(camera.heading, camera.pitch) * distance - middle;
        model.position = glm::clamp(model.position, -1e6F, 1e6F);
    });
    if (!fits) return false;
    arrived_in_ = find_list("models");
    if (const auto& warnings = scene_.models.back().data->warnings; !warnings.empty())
        notice = {fmt::format("{}", fmt::join(warnings, "\n")), true};
    return true;
}

bool Workspace::relink_model(const std::string& lost, const std::string& found) {
    return edit([&](Scene& scene) {
        for (std::size_t i = 0; i < scene.models.size(); ++i) {
            if (scene.models[i].file == lost)
                set_value(scene, find_slot(scene, fmt::format("models.{}.file", i)), found);
        }
    });
}

bool Workspace::use_height_map(const std::string& file) {
    const bool is_first = !scene_.terrain.heights;
    const bool fits = edit([&](Scene& scene) {
        set_value(scene, find_slot(scene, "terrain.heightmap"), file);
        scene.terrain.enabled = true;
    });
    if (!fits || !is_first) return fits;
    const PlacedHeightMap map = PlacedHeightMap::of(now_.terrain);
    const glm::vec2 south = now_.terrain.offset + glm::vec2(0, 0.5F * map.size_m.y);
    const float altitude = blended_altitude(now_.terrain, south, 0) + 0.07F * map.size_m.x;
    walking = false;
    set_camera({.position = {south.x, altitude, south.y}, .pitch = 2});
    announce("Now set its width and the altitudes of black and white");
    return true;
}

}  // namespace virga
