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

inline glm::mat3 basis_from(glm::vec3 rotation) {
    return basis_from(rotation.x, rotation.y, rotation.z);
}

/// The heading, pitch and roll that `basis_from` would turn into this basis.
inline glm::vec3 angles_of(const glm::dmat3& basis) {
    const glm::dvec3 forward = -basis[2];
    const auto heading = static_cast<float>(glm::degrees(std::atan2(forward.x, -forward.z)));
    const auto pitch = static_cast<float>(glm::degrees(std::atan2(forward.y, std::hypot(forward.x, forward.z))));
    // Near the zenith the heading is mostly chance, and the roll makes up for it.
    const glm::dmat3 level = basis_from(heading, pitch, 0);
    return {heading, pitch, glm::degrees(std::atan2(-glm::dot(basis[0], level[1]), glm::dot(basis[0], level[0])))};
}

/// The way that a wind from `direction` travels: east and south.
inline glm::dvec2 downwind(double direction) {
    return {-std::sin(glm::radians(direction)), std::cos(glm::radians(direction))};
}

}  // namespace virga
