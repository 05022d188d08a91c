#include "render/include/virga/host_camera.hpp"

#include <fmt/format.h>

#include <glm/gtc/type_ptr.hpp>

#include "render/base/input_error.hpp"
#include "render/scene/orientation.hpp"

namespace virga {
namespace {

constexpr double matrix_tolerance = 1e-3;

glm::dmat4 matrix_of(const Mat4& numbers, const char* name) {
    if (!std::ranges::all_of(numbers, [](float number) { return std::isfinite(number); }))
        throw InputError(fmt::format("the {} matrix holds an infinity or a NaN", name));
    return glm::make_mat4(numbers.data());
}

void place_camera(const glm::dmat4& view, Camera& camera) {
    const glm::dmat3 basis = glm::transpose(glm::dmat3(view));
    if (glm::length(glm::transpose(view)[3] - glm::dvec4(0, 0, 0, 1)) > matrix_tolerance)
        throw InputError("the view matrix's last row is not 0, 0, 0, 1: it must be column-major");
    const glm::dmat3 excess = glm::dmat3(view) * basis - glm::dmat3(1);
    if (glm::length(excess[0]) + glm::length(excess[1]) + glm::length(excess[2]) > matrix_tolerance ||
        glm::determinant(basis) < 0)
        throw InputError("the view matrix must only turn and move, with no scale and no mirror");
    const glm::vec3 angles = angles_of(basis);
    camera = {-(basis * glm::dvec3(view[3])), angles.x, angles.y, angles.z};
}

void check_perspective(const glm::dmat4& projection) {
    if (projection[2][3] > 0) throw InputError("the projection is left-handed: the camera must look along -Z");
    if (projection[2][3] == 0 || projection[3][3] != 0 || projection[3][2] == 0)
        throw InputError("the projection is not a perspective");
    if (std::abs(projection[2][3] + 1) > matrix_tolerance)
        throw InputError("the projection's last row is not 0, 0, -1, 0: it must be column-major");
    if (projection[0][0] <= 0 || projection[1][1] <= 0)
        throw InputError("the projection mirrors the picture: Y must run up, and X to the right");
    if (glm::length(glm::dvec4(projection[0][1], projection[1][0], projection[0][2], projection[1][2])) >
        matrix_tolerance)
        throw InputError("the projection is sheared, or has an oblique near plane");
}

}  // namespace

HostedMode::DepthTerms see_through(const SkyCamera& camera, Shot& shot) {
    shot.size = {camera.width, camera.height};
    if (std::min(camera.width, camera.height) < 1 || std::max(camera.width, camera.height) > Output::longest_side)
        throw InputError(fmt::format("the camera's width and height must each be from 1 to {}, not {} and {}",
                                     Output::longest_side, camera.width, camera.height));
    if (!std::isfinite(camera.white_cd_m2) || camera.white_cd_m2 < 0)
        throw InputError(fmt::format("white_cd_m2 must be 0 or more, not {}", camera.white_cd_m2));
    if (!std::isfinite(camera.shadow_width_m) || camera.shadow_width_m <= 0)
        throw InputError(fmt::format("shadow_width_m must be above 0, not {}", camera.shadow_width_m));
    place_camera(matrix_of(camera.view, "view"), shot.scene.camera);

    const glm::dmat4 projection = matrix_of(camera.projection, "projection");
    check_perspective(projection);
    const glm::dvec2 tangents = 1.0 / glm::dvec2(projection[0][0], projection[1][1]);
    shot.lens = Lens{tangents, tangents * glm::dvec2(projection[2])};
    shot.scene.camera.fov = static_cast<float>(glm::degrees(2 * std::atan(tangents.y)));

    // A point z in front of the camera has the normalised depth P32 / z - P22.
    const glm::dvec2 terms(projection[3][2], projection[2][2]);
    const bool is_reversed = terms.x > 0;
    return {camera.depth_zero_to_one ? terms : (terms - glm::dvec2(0, 1)) / 2.0, is_reversed ? 0.0F : 1.0F};
}

}  // namespace virga
