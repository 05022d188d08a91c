// From the scene's angles, in degrees clockwise from north, to vectors: X east, Y up, Z south.
#pragma once

#include <cmath>
#include <glm/geometric.hpp>
#include <glm/mat3x3.hpp>
#include <glm/trigonometric.hpp>

namespace virga {

inline glm::vec3 direction_from(float azimuth, float elevation) {
    const float a = glm::radians(azimuth);
    const float e = glm::radians(elevation);
    return {std::sin(a) * std::cos(e), std::sin(e), -std::cos(a) * std::cos(e)};
}

/// The columns are right, up and back, so that all zeros give the identity.
inline glm::mat3 basis_from(float heading, float pitch, float roll) {
    const glm::vec3 forward = direction_from(heading, pitch);
    const glm::vec3 right = direction_from(heading + 90, 0);
    const glm::vec3 up = glm::cross(right, forward);
    const float c = std::cos(glm::radians(roll));
    const float s = std::sin(glm::radians(roll));
    return {right * c - up * s, up * c + right * s, -forward};
}

/// The way that a wind from `direction` travels: east and south.
inline glm::dvec2 downwind(double direction) {
    return {-std::sin(glm::radians(direction)), std::cos(glm::radians(direction))};
}

}  // namespace virga
