// How raindrops, ice crystals and cloud droplets scatter each colour. docs/optics.md has the methods.
#pragma once

#include <glm/vec3.hpp>
#include <vector>

namespace virga {

/// Red, green and blue, at even steps of angle from 0 to 180 degrees.
using AngleTable = std::vector<glm::vec3>;
// Shared with GLSL.
inline constexpr int angle_steps = 1024;

/// In radians.
double angle_at(std::size_t step);

// Per steradian, by the angle through which light is turned.
/// Without the peak that diffraction sends straight on.
AngleTable raindrop_phase();
/// From 100 degrees on.
AngleTable droplet_phase();
/// Of the light that crosses two sides of tumbling hexagonal prisms, as if that were all.
AngleTable halo_phase();

/// The same light from level plates, per radian of bearing on each side of a sun so high. It is all the light only
/// while the sun is on the horizon.
AngleTable sun_dog_spread(double elevation);

}  // namespace virga
