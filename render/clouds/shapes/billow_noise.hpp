// How the noise that makes billows is scaled, and how it moves, in a layer and in a placed cloud alike.
#pragma once

#include <algorithm>
#include <cmath>
#include <glm/vec2.hpp>

namespace virga::glsl {

/// Per tile of shape noise.
inline constexpr double detail_repeats = 5.3;
/// Small billows rise faster than large.
inline constexpr double detail_rise = 1.6;
/// Across a tile of shape noise, in cumulus.
inline constexpr float usual_noise_size_m = 3100;
/// The heights above a base between which a cloud's density rises to its peak.
inline constexpr glm::vec2 tall_tops_m{1600, 3200};

}  // namespace virga::glsl

namespace virga {

/// How far billows rise in a lifetime: about 1 m/s in cumulus.
inline constexpr double noise_tiles_per_life = 0.3;

/// How far the billows have risen through the cloud: a little as it is carried, and much as it lives.
inline double risen_m(double evolution_m, double lives, float noise_size_m) {
    constexpr double rise_per_metre_carried = 0.12;
    return rise_per_metre_carried * evolution_m + noise_tiles_per_life * noise_size_m * lives;
}

/// A step that resolves billows from close by. Large ones are mostly seen from afar, where steps are longer anyway.
inline float near_stride_m(float noise_size_m) {
    constexpr float usual_stride_m = 8.5F;
    const float relative = noise_size_m / glsl::usual_noise_size_m;
    return usual_stride_m * std::min(relative, std::sqrt(relative));
}

}  // namespace virga
