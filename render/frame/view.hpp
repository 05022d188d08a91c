#pragma once

#include <array>
#include <glm/mat3x3.hpp>

#include "render/frame/uniforms.hpp"

namespace virga {

/// In pixels, from the bottom left.
struct Tile {
    glm::ivec2 origin{0};
    glm::ivec2 size{0};
};

/// A camera as the passes need it.
struct View {
    glm::dvec3 position{0};
    glm::mat3 basis{1};
    glm::vec2 tan_half_fov{1};
    glm::vec2 shift{0};
    glm::ivec2 size{0};
    glm::ivec2 origin{0};
    glm::vec2 jitter_px{0};
    /// The width of the whole picture as a share of a normal lens's, if it is narrower.
    float narrowing = 1;

    float floor = 0;  ///< The altitude of the lowest ground. The camera is kept above it.

    static View of(const Camera& camera, glm::ivec2 size, float floor = 0);
    /// A part of this view's picture, which may reach beyond its edges.
    [[nodiscard]] View window(const Tile& tile) const;
    [[nodiscard]] glm::vec3 direction(glm::vec2 uv) const;
    /// Whether a direction is in the picture, or within about `margin` radians of it.
    [[nodiscard]] bool may_show(glm::vec3 way, float margin) const;

    /// The unit normals of the four sides of its frustum, which point outward.
    [[nodiscard]] std::array<glm::vec3, 4> side_planes() const;

    [[nodiscard]] glsl::View for_shaders() const;
    [[nodiscard]] glm::dvec2 ground_position() const { return {position.x, position.z}; }
    /// A point of the scene as shaders see it: from sea level under the camera.
    [[nodiscard]] glm::vec3 to_local(glm::dvec3 point) const { return point - glm::dvec3(position.x, 0, position.z); }
};

/// How fast a camera moves, in metres a second, and turns, in radians a second about each of the scene's axes.
struct CameraMotion {
    glm::vec3 velocity{0};
    glm::vec3 spin{0};

    static CameraMotion between(const Camera& earlier, const Camera& later, float seconds);
};

inline glm::ivec2 divide_up(glm::ivec2 size, int divisor) {
    return (size + divisor - 1) / divisor;
}

}  // namespace virga
