// How a layer's weather map lies on the ground.
#pragma once

#include <array>
#include <glm/vec2.hpp>

#include "render/scene/scene.hpp"

namespace virga {

/// The long waves of weather_waves() in shapes/footprint.glsl, per map. Their ratios never bring them back into step
/// with its tiles.
inline constexpr std::array<glm::dvec2, 3> weather_wave_numbers{{{0.61, 0.27}, {-0.31, 0.73}, {4.3, -2.9}}};
inline constexpr double weather_wave_phase = 0.25;
/// The farthest that the first two waves move the map, in maps.
inline constexpr double weather_bend = 0.06;

/// The width of the ground that the map covers.
float weather_map_size(const CloudLayer& layer);

/// How many clouds wide the map is.
double clouds_across_map(const CloudLayer& layer);

/// Likewise, of the lattice that its turrets stand on. It is 1 in a layer that has none.
int turrets_across_map(const CloudLayer& layer);

/// Whether the waves bend the map. An image from a file lies straight, as its author drew it.
[[nodiscard]] bool is_bent(const CloudLayer& layer);

/// Where a place on the ground falls in the map, which spans 0 to 1 and has drifted with the wind.
glm::vec2 weather_map_position(const CloudLayer& layer, glm::dvec2 drift_m, glm::dvec2 place);

}  // namespace virga
