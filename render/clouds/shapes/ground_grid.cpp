#include "render/clouds/shapes/ground_grid.hpp"

#include <algorithm>
#include <glm/common.hpp>

namespace virga {

GroundGrid::GroundGrid(std::span<const Bounds> boxes) : all(boxes.front()) {
    for (const Bounds& box : boxes) all = all.joined(box);
    side_m = std::max(all.size().x, all.size().z) / glsl::ground_cells_across;
}

std::vector<GroundGrid::Cell> GroundGrid::cells(std::span<const Bounds> boxes) const {
    std::vector<Cell> cells;
    for (int i = 0; i < glsl::ground_cells_across * glsl::ground_cells_across; ++i) {
        const glm::dvec3 corner =
            all.low + side_m * glm::dvec3(i % glsl::ground_cells_across, 0, i / glsl::ground_cells_across);
        const Bounds square{corner, corner + glm::dvec3(side_m, all.size().y, side_m)};
        Cell& cell = cells.emplace_back();
        for (std::size_t box = 0; box < boxes.size(); ++box) {
            const double gap = gap_between(square, boxes[box]);
            if (gap < side_m / 2) {
                cell.near.push_back(box);
            } else {
                cell.to_others_m = std::min(cell.to_others_m, static_cast<float>(gap));
            }
        }
    }
    return cells;
}

double gap_between(const Bounds& a, const Bounds& b) {
    const glm::dvec3 gaps = glm::max(a.low - b.high, b.low - a.high);
    return std::max({gaps.x, gaps.y, gaps.z});
}

glm::vec2 shell_round(const Bounds& bounds) {
    constexpr double highest_m = 100e3;
    const double bottom_m = std::clamp(bounds.low.y, -100.0, highest_m);
    return {bottom_m, std::clamp(bounds.high.y, bottom_m + 0.1, highest_m + 1)};
}

}  // namespace virga
