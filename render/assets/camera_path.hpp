// A camera that moves as glTF's nodes do.
#pragma once

#include <glm/mat4x4.hpp>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace virga {

/// One animated value. With no times, it is its one value.
struct KeyedCurve {
    enum class Kind { linear, step, cubic };

    /// For a cubic, three for each time: the tangent in, the value, and the tangent out.
    std::vector<glm::vec4> values;
    std::vector<float> times{};
    Kind kind = Kind::linear;

    /// A rotation is a quaternion, with w last.
    [[nodiscard]] glm::dvec4 at(double time, bool is_rotation = false) const;
    [[nodiscard]] float end_time() const { return times.empty() ? 0 : times.back(); }
};

struct MovingNode {
    /// For a node that is given as a matrix. Its curves then do nothing.
    glm::dmat4 matrix{1};
    KeyedCurve translation{{glm::vec4(0)}};
    KeyedCurve rotation{{glm::vec4(0, 0, 0, 1)}};
    KeyedCurve scale{{glm::vec4(1)}};

    [[nodiscard]] glm::dmat4 at(double time) const;
    /// Of its last key; 0 if it has none.
    [[nodiscard]] float end_time() const;
};

glm::dmat4 composed(glm::dvec3 translation, glm::dvec4 rotation, glm::dvec3 scale);

struct CameraPath {
    struct Pose {
        glm::dvec3 position;
        glm::dmat3 basis;
        float fov;  ///< Vertical, in degrees.
    };

    std::vector<MovingNode> nodes;  ///< The camera's own, and then its ancestors.
    KeyedCurve fov_radians;
    std::optional<float> aspect{};
    bool is_among_meshes = false;
    std::set<std::string> files{};  ///< That it was read from, beside its own.
    std::vector<std::string> warnings{};

    [[nodiscard]] Pose at(double time) const;
    /// Of its last key; 0 if it has none.
    [[nodiscard]] double end_time() const;
};

}  // namespace virga
