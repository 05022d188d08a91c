#include "render/frame/view.hpp"

#include <algorithm>

#include "render/scene/orientation.hpp"

namespace virga {
namespace {

/// The formulas for the planet hold above its surface.
constexpr float lowest_altitude_m = 0.1F;
constexpr float normal_lens_tangent = 0.34F;

}  // namespace

View View::of(const Camera& camera, glm::ivec2 size, float floor) {
    const float tangent = std::tan(glm::radians(camera.fov) / 2);
    return {.position = {camera.position.x, std::max(camera.position.y, floor + lowest_altitude_m), camera.position.z},
            .basis = basis_from(camera.heading, camera.pitch, camera.roll),
            .tan_half_fov = {tangent * static_cast<float>(size.x) / static_cast<float>(size.y), tangent},
            .size = size,
            .narrowing = std::min(tangent / normal_lens_tangent, 1.0F),
            .floor = floor};
}

CameraMotion CameraMotion::between(const Camera& earlier, const Camera& later, float seconds) {
    if (seconds <= 0) return {};
    const glm::mat3 from = basis_from(earlier.heading, earlier.pitch, earlier.roll);
    const glm::mat3 to = basis_from(later.heading, later.pitch, later.roll);
    const glm::vec3 turn = glm::cross(from[0], to[0]) + glm::cross(from[1], to[1]) + glm::cross(from[2], to[2]);
    return {(later.position - earlier.position) / seconds, turn / (2 * seconds)};
}

View View::window(const Tile& tile) const {
    View part = *this;
    const glm::vec2 per_pixel = tan_half_fov / glm::vec2(size);
    part.tan_half_fov = per_pixel * glm::vec2(tile.size);
    part.shift = per_pixel * glm::vec2(2 * tile.origin + tile.size - size);
    part.size = tile.size;
    part.origin = tile.origin;
    return part;
}

glm::vec3 View::direction(glm::vec2 uv) const {
    return glm::normalize(basis * glm::vec3((uv * 2.0F - 1.0F) * tan_half_fov + shift, -1));
}

bool View::may_show(glm::vec3 way, float margin) const {
    const float widest = std::atan(glm::length(glm::abs(shift) + tan_half_fov)) + margin;
    return -glm::dot(way, basis[2]) > std::cos(widest);
}

std::array<glm::vec3, 4> View::side_planes() const {
    const glm::vec2 least = shift - tan_half_fov;
    const glm::vec2 most = shift + tan_half_fov;
    return {glm::normalize(basis * glm::vec3(1, 0, most.x)), glm::normalize(basis * glm::vec3(-1, 0, -least.x)),
            glm::normalize(basis * glm::vec3(0, 1, most.y)), glm::normalize(basis * glm::vec3(0, -1, -least.y))};
}

glsl::View View::for_shaders() const {
    return {.basis = basis,
            .tan_half_fov = tan_half_fov,
            .shift = shift,
            .size = size,
            .origin = origin,
            .jitter = jitter_px / glm::vec2(size),
            .altitude = static_cast<float>(position.y),
            .pixel_angle = 2 * tan_half_fov.x / static_cast<float>(size.x),
            .narrowing = narrowing,
            .lowest_ground = floor};
}

}  // namespace virga
