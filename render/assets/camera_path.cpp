#include "render/assets/camera_path.hpp"

#include <algorithm>
#include <glm/gtc/quaternion.hpp>

namespace virga {
namespace {

glm::dquat as_quaternion(glm::dvec4 numbers) {
    return glm::normalize(glm::dquat(numbers.w, numbers.x, numbers.y, numbers.z));
}

}  // namespace

glm::dvec4 KeyedCurve::at(double time, bool is_rotation) const {
    const auto value = [&](std::size_t key, std::size_t part = 1) {
        return glm::dvec4(values.at(kind == Kind::cubic ? 3 * key + part : key));
    };
    // A key's time is a float, and a frame that falls on it must not come just short.
    const auto next =
        static_cast<std::size_t>(std::ranges::upper_bound(times, static_cast<float>(time)) - times.begin());
    if (next == 0) return value(0);
    const std::size_t last = next - 1;
    if (next == times.size() || kind == Kind::step) return value(last);
    const double span = times[next] - times[last];
    const double t = (time - times[last]) / span;
    if (kind == Kind::cubic)
        return glm::mix(value(last), value(next), t * t * (3 - 2 * t)) +
               span * t * (1 - t) * (value(last, 2) * (1 - t) - value(next, 0) * t);
    if (!is_rotation) return glm::mix(value(last), value(next), t);
    const glm::dquat turned = glm::slerp(as_quaternion(value(last)), as_quaternion(value(next)), t);
    return {turned.x, turned.y, turned.z, turned.w};
}

glm::dmat4 composed(glm::dvec3 translation, glm::dvec4 rotation, glm::dvec3 scale) {
    glm::dmat4 matrix = glm::mat4_cast(as_quaternion(rotation));
    for (int axis = 0; axis < 3; ++axis) matrix[axis] *= scale[axis];
    matrix[3] = {translation, 1};
    return matrix;
}

glm::dmat4 MovingNode::at(double time) const {
    return matrix * composed(translation.at(time), rotation.at(time, true), scale.at(time));
}

float MovingNode::end_time() const {
    return std::max({translation.end_time(), rotation.end_time(), scale.end_time()});
}

CameraPath::Pose CameraPath::at(double time) const {
    constexpr glm::dvec2 fovs{0.1, 170};
    glm::dmat4 place(1);
    for (const MovingNode& node : nodes) place = node.at(time) * place;
    // A camera ignores its scale, even one of zero.
    const glm::dvec3 right = glm::cross(glm::dvec3(place[1]), glm::dvec3(place[2]));
    const glm::dmat3 basis(glm::normalize(right), glm::normalize(glm::cross(glm::dvec3(place[2]), right)),
                           glm::normalize(glm::dvec3(place[2])));
    return {place[3], std::isfinite(glm::determinant(basis)) ? basis : glm::dmat3(1),
            static_cast<float>(std::clamp(glm::degrees(fov_radians.at(time).x), fovs.x, fovs.y))};
}

double CameraPath::end_time() const {
    float end = fov_radians.end_time();
    for (const MovingNode& node : nodes) end = std::max(end, node.end_time());
    return end;
}

}  // namespace virga
