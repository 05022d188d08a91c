// How rain and snow fall, and what lying snow does to the ground's light.
#pragma once

#include <optional>

#include "render/assets/assets.hpp"

namespace virga {

/// Of fresh snow.
// Shared with GLSL.
inline constexpr glm::vec3 snow_albedo{0.8F, 0.82F, 0.85F};

/// Whether a layer may let that kind fall as low as the camera.
bool may_reach_camera(const Scene& scene, const Assets& assets, PrecipitationKind kind);

/// The direction that shelter is wanted from; nothing, if nothing falls or has fallen.
std::optional<glm::vec3> weather_comes_from(const Scene& scene, const Assets& assets);

/// The ground as the sky and the clouds see it, with its snow in its albedo.
Ground ground_from_afar(const Ground& ground);

}  // namespace virga
