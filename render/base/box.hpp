#pragma once

#include <algorithm>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/mat4x4.hpp>
#include <span>

namespace virga {

/// An axis-aligned bounding box.
template <class Number>
struct BoxOf {
    using Point = glm::vec<3, Number>;

    Point low{0};
    Point high{0};

    static BoxOf round(Point centre, Point half) { return {centre - half, centre + half}; }
    /// There must be one at least.
    static BoxOf round(std::span<const Point> points) {
        BoxOf box{points.front(), points.front()};
        for (const Point point : points) box = box.joined({point, point});
        return box;
    }

    [[nodiscard]] Point centre() const { return (low + high) / Number{2}; }
    [[nodiscard]] Point size() const { return high - low; }
    [[nodiscard]] Number longest_side() const { return std::max({size().x, size().y, size().z}); }
    /// It is 0 inside.
    [[nodiscard]] Number distance_to(Point point) const { return glm::distance(point, glm::clamp(point, low, high)); }
    [[nodiscard]] BoxOf widened(Number by) const { return {low - by, high + by}; }
    [[nodiscard]] BoxOf joined(const BoxOf& other) const {
        return {glm::min(low, other.low), glm::max(high, other.high)};
    }
    /// Round this box's corners, once they have been moved.
    [[nodiscard]] BoxOf transformed(const glm::mat<4, 4, Number>& transform) const {
        Point half(0);
        for (int axis = 0; axis < 3; ++axis) half += glm::abs(Point(transform[axis])) * size()[axis] / Number{2};
        return round(Point(transform * glm::vec<4, Number>(centre(), 1)), half);
    }
};

/// In one object's own frame.
using Box = BoxOf<float>;
/// In the scene, which is too wide for floats.
using Bounds = BoxOf<double>;

}  // namespace virga
