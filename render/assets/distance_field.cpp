#include "render/assets/distance_field.hpp"

#include <algorithm>
#include <cmath>

namespace virga {
namespace {

/// In cells. Anything farther counts as this far.
constexpr int farthest_cells = 12;

/// Four times the square of a distance in cells, which is a whole number.
using Squared = std::int16_t;

/// From a cell's centre to the near face of one so many cells on.
constexpr Squared squared_gap(int cells) {
    return static_cast<Squared>(cells == 0 ? 0 : (2 * cells - 1) * (2 * cells - 1));
}

/// One axis of the separable Euclidean distance transform (Saito and Toriwaki 1994). Along it there are `count` cells,
/// `stride` apart.
void spread_along(std::vector<Squared>& squares, std::ptrdiff_t stride, int count) {
    const std::vector<Squared> before = squares;
    const std::ptrdiff_t run = stride * count;
    for (std::ptrdiff_t start = 0; start < std::ssize(squares); start += run) {
        for (int cells = 1; cells < std::min(farthest_cells + 1, count); ++cells) {
            const auto lower = [gap = squared_gap(cells)](Squared own, Squared other) {
                return std::min(own, static_cast<Squared>(other + gap));
            };
            const auto own = squares.begin() + start;
            const std::ptrdiff_t shift = cells * stride;
            std::transform(own, own + run - shift, before.begin() + start + shift, own, lower);
            std::transform(own + shift, own + run, before.begin() + start, own + shift, lower);
        }
    }
}

}  // namespace

DistanceField::DistanceField(const SparseVoxels& voxels, glm::ivec3 first, glm::ivec3 last, std::size_t most_cells) {
    const auto count = [this] { return static_cast<double>(size.x) * size.y * size.z; };
    for (size = (last - first + 1) / cell + 1; count() > static_cast<double>(most_cells);) {
        cell *= 2;
        size = (last - first + 1) / cell + 1;
    }
    std::vector<Squared> squares(static_cast<std::size_t>(count()), squared_gap(farthest_cells + 1));
    const auto fill = [&](glm::ivec3 corner, int width) {
        const glm::ivec3 low = (corner - first) / cell;
        for_each_place((corner - first + width) / cell - low + 1, [&](glm::ivec3 within) {
            const glm::ivec3 at = low + within;
            const int index = (at.z * size.y + at.y) * size.x + at.x;
            squares[static_cast<std::size_t>(index)] = 0;
        });
    };
    constexpr int side = SparseVoxels::side;
    for (const SparseVoxels::Block& block : voxels.blocks) {
        for_each_place(glm::ivec3(side), [&](glm::ivec3 voxel) {
            if (block.values[SparseVoxels::Block::index_of(voxel)] > 0) fill(block.place * side + voxel, 1);
        });
    }
    for (const SparseVoxels::Tile& tile : voxels.tiles) {
        if (tile.value > 0) fill(tile.place * side, tile.width * side);
    }

    spread_along(squares, 1, size.x);
    spread_along(squares, size.x, size.y);
    spread_along(squares, std::ptrdiff_t{size.x} * size.y, size.z);
    distances.resize(squares.size());
    std::ranges::transform(squares, distances.begin(), [](Squared square) {
        return static_cast<std::uint8_t>(std::sqrt(static_cast<float>(square)) / 2 / VoxelGrid::distance_step);
    });
}

}  // namespace virga
