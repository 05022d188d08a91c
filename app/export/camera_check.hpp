#pragma once

#include <fmt/format.h>

#include "render/renderer.hpp"

namespace virga {

/// A warning, if the camera is under the ground or the water.
inline std::optional<std::string> buried_camera(Renderer& renderer, const Shot& shot) {
    const Scene& scene = shot.scene;
    const glm::vec3 camera = scene.camera.position;
    const bool is_drowned = scene.water.enabled && camera.y < scene.water.level;
    if (!scene.ground.visible || (camera.y > shot.land().top() && !is_drowned)) return std::nullopt;
    const float ground = renderer.probe().ground_altitude(shot.land(), {camera.x, camera.z});
    if (is_drowned && ground < scene.water.level)
        return fmt::format("the camera is under the water: it is at {:.1f} m, and the water at {:.1f} m", camera.y,
                           scene.water.level);
    if (camera.y >= ground || !scene.terrain.enabled) return std::nullopt;
    return fmt::format("the camera is under the ground: it is at {:.1f} m, and the ground there is at {:.1f} m",
                       camera.y, ground);
}

}  // namespace virga
