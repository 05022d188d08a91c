#pragma once

#include <cmath>
#include <glm/vec3.hpp>

namespace virga {

/// A black body's radiance at the wavelengths of the three channels, by Planck's law.
inline glm::vec3 black_body(float kelvin) {
    constexpr float second_radiation_constant_um_k = 14388;
    const auto at = [&](float um) {
        return 1 / (std::pow(um, 5.0F) * std::expm1(second_radiation_constant_um_k / (um * kelvin)));
    };
    return {at(0.615F), at(0.545F), at(0.455F)};
}

}  // namespace virga
