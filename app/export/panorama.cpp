#include "app/export/panorama.hpp"

#include <glm/common.hpp>

#include "render/scene/orientation.hpp"

namespace virga {
namespace {

/// Heading and pitch.
constexpr std::array<glm::vec2, cube_faces> face_angles{{{90, 0}, {270, 0}, {0, 90}, {0, -90}, {0, 0}, {180, 0}}};

}  // namespace

Camera face_camera(const Camera& camera, int face, int side, int margin) {
    const glm::vec2 angles = face_angles.at(static_cast<std::size_t>(face));
    const float tangent = static_cast<float>(side + 2 * margin) / static_cast<float>(side);
    return {camera.position, angles.x, angles.y, 0, glm::degrees(2 * std::atan(tangent))};
}

glm::vec2 strip_position(glm::vec3 direction, int side, int margin) {
    static const auto bases = [] {
        std::array<glm::mat3, cube_faces> all{};
        for (std::size_t face = 0; face < all.size(); ++face)
            all.at(face) = basis_from(face_angles.at(face).x, face_angles.at(face).y, 0);
        return all;
    }();
    const glm::vec3 size = glm::abs(direction);
    int face = direction.z < 0 ? 4 : 5;
    if (size.x >= size.y && size.x >= size.z) face = direction.x > 0 ? 0 : 1;
    if (size.y > size.x && size.y >= size.z) face = direction.y > 0 ? 2 : 3;

    const glm::vec3 local = direction * bases.at(static_cast<std::size_t>(face));
    const glm::vec2 unit = 0.5F + 0.5F * glm::vec2(local.x, -local.y) / -local.z;
    return unit * static_cast<float>(side) + glm::vec2(margin + face * (side + 2 * margin), margin);
}

glm::vec3 equirect_direction(glm::vec2 uv) {
    return direction_from(360 * (uv.x - 0.5F), 180 * (0.5F - uv.y));
}

}  // namespace virga
