// A host program's side of the library, in the tests' own context.
#pragma once

#include <EGL/egl.h>

#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/type_ptr.hpp>
#include <virga/virga.hpp>

#include "render/scene/orientation.hpp"
#include "tests/support/gpu.hpp"

namespace virga::test {

/// One for all the tests, so that each program is compiled once.
inline Sky& host_sky(const std::string& preset, const std::vector<std::string>& assignments) {
    renderer();
    static Sky sky(eglGetProcAddress);
    sky.load(preset);
    for (const std::string& assignment : assignments)
        sky.set(assignment.substr(0, assignment.find('=')), assignment.substr(assignment.find('=') + 1));
    return sky;
}

inline Mat4 as_numbers(const glm::mat4& matrix) {
    Mat4 numbers{};
    std::copy_n(glm::value_ptr(matrix), numbers.size(), numbers.begin());
    return numbers;
}

struct DepthConvention {
    bool is_reversed = false;
    bool is_zero_to_one = false;
};

/// `part` is of the camera's picture: its left, bottom, right and top, from -1 to 1.
inline SkyCamera host_camera(const Camera& camera, glm::ivec2 size, DepthConvention depth = {},
                             glm::vec4 part = {-1, -1, 1, 1}) {
    const glm::vec2 planes = depth.is_reversed ? glm::vec2(1e5F, 10) : glm::vec2(10, 1e5F);
    const glm::vec2 half = View::of(camera, size).tan_half_fov * planes.x;
    const glm::vec4 sides = part * glm::vec4(half, half);
    const auto frustum = depth.is_zero_to_one ? glm::frustumRH_ZO<float> : glm::frustumRH_NO<float>;
    const glm::mat3 basis = basis_from(camera.heading, camera.pitch, camera.roll);
    const glm::ivec2 pixels = glm::round(glm::vec2(size) * glm::vec2(part.z - part.x, part.w - part.y) / 2.0F);
    return {as_numbers(glm::translate(glm::mat4(glm::transpose(basis)), -camera.position)),
            as_numbers(frustum(sides.x, sides.z, sides.y, sides.w, planes.x, planes.y)), pixels.x, pixels.y,
            depth.is_zero_to_one};
}

/// A host's colour and depth. The left half shows a wall that faces the camera, if it has a distance.
struct HostFrame {
    explicit HostFrame(const SkyCamera& camera, float wall_m = 0, glm::vec3 wall_color = {}) {
        const glm::mat4 projection = glm::make_mat4(camera.projection.data());
        const glm::vec4 clip = projection * glm::vec4(0, 0, -wall_m, 1);
        const float of_wall = camera.depth_zero_to_one ? clip.z / clip.w : 0.5F + 0.5F * clip.z / clip.w;
        const float of_nothing = projection[3][2] > 0 ? 0 : 1;
        std::vector<float> depths;
        std::vector<glm::vec4> colors;
        for (int i = 0; i < camera.width * camera.height; ++i) {
            depths.push_back(wall_m > 0 && i % camera.width < camera.width / 2 ? of_wall : of_nothing);
            colors.emplace_back(wall_color, 1);
        }
        const glm::ivec2 size(camera.width, camera.height);
        depth.resize(size).upload(GL_DEPTH_COMPONENT, GL_FLOAT, std::as_bytes(std::span(depths)));
        color.resize(size).upload(GL_RGBA, GL_FLOAT, std::as_bytes(std::span(colors)));
    }

    [[nodiscard]] SkyTarget target() const { return {color.id(), depth.id()}; }

    gl::Texture color{{"host's colour", GL_RGBA32F}};
    gl::Texture depth{{"host's depth", GL_DEPTH_COMPONENT32F}};
};

}  // namespace virga::test
