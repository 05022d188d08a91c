#pragma once

#include <span>

#include "render/assets/voxel_grid.hpp"

namespace virga::glsl {

inline constexpr int ground_cells_across = 32;

}  // namespace virga::glsl

namespace virga {

/// A uniform grid over the ground under some boxes, by which a sample finds the few that are near it.
struct GroundGrid {
    struct Cell {
        std::vector<std::size_t> near{};  ///< The boxes that are in it or beside it.
        float to_others_m = never;
    };

    explicit GroundGrid(std::span<const Bounds> boxes);

    /// Its corner, east and south of the camera, and a cell's width.
    [[nodiscard]] glm::vec3 placement(glm::dvec2 camera) const {
        return {glm::dvec2(all.low.x, all.low.z) - camera, side_m};
    }
    /// East fastest.
    [[nodiscard]] std::vector<Cell> cells(std::span<const Bounds> boxes) const;

    Bounds all;
    double side_m = 0;
};

/// The widest gap along any axis: negative if they overlap.
double gap_between(const Bounds& a, const Bounds& b);

/// The altitudes of a medium with these bounds. Nothing is drawn below the planet's surface, nor so far out that its
/// formulas fail.
glm::vec2 shell_round(const Bounds& bounds);

}  // namespace virga
