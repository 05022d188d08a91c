// A volume as files hold it: between OpenVDB and the GPU's bricks.
#pragma once

#include <deque>

#include "render/assets/voxel_grid.hpp"
#include "render/base/progress.hpp"

namespace virga {

/// What is in no block and no tile is 0. Places are counted in blocks, and nothing overlaps.
struct SparseVoxels {
    static constexpr int side = VoxelGrid::page_side;

    struct Block {
        glm::ivec3 place{0};
        std::array<float, std::size_t{side} * side * side> values{};

        static std::size_t index_of(glm::ivec3 voxel) {
            const int index = (voxel.z * side + voxel.y) * side + voxel.x;
            return static_cast<std::size_t>(index);
        }
        static glm::ivec3 voxel_of(std::size_t index) {
            return glm::ivec3(static_cast<int>(index)) / glm::ivec3(1, side, side * side) % side;
        }
    };

    /// A cube of even blocks. Its width is a power of two, and its place a multiple of that.
    struct Tile {
        glm::ivec3 place{0};
        int width = 1;
        float value = 0;
    };

    glm::dmat4 to_file{1};  ///< From voxels' indices, which count their centres.
    std::deque<Block> blocks;
    std::vector<Tile> tiles;

    /// Keeps the block as a tile if it is even, and not at all if it is empty.
    void add(const Block& block);
    [[nodiscard]] bool empty() const { return blocks.empty() && tiles.empty(); }
    /// A simulation that fails may leave a few voxels far denser than all the rest, beside which the rest would round
    /// to nothing. They are lowered to the greatest of the rest. Returns how many there were.
    std::size_t clamp_outliers();
    /// With voxels twice as wide, each the mean of eight.
    [[nodiscard]] SparseVoxels halved() const;
};

/// Calls `visit` with each place in a box of this size, X fastest.
template <class Visit>
void for_each_place(glm::ivec3 size, const Visit& visit) {
    for (int z = 0; z < size.z; ++z) {
        for (int y = 0; y < size.y; ++y) {
            for (int x = 0; x < size.x; ++x) visit(glm::ivec3(x, y, z));
        }
    }
}

}  // namespace virga
