#pragma once

#include <glm/mat3x3.hpp>
#include <vector>

namespace virga {

struct Star {
    glm::vec4 direction;       ///< In the equatorial axes of the year 2000.
    glm::vec4 illuminance_lx;  ///< Red, green and blue.
};

/// The real ones of assets/stars.csv, the brightest first, and then made-up fainter ones up to this count.
std::vector<Star> all_stars(std::size_t count);

/// Its columns point to the galaxy's centre, along its plane, and to its north pole.
glm::mat3 galactic_axes();

}  // namespace virga
