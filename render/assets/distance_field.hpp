#pragma once

#include "render/assets/sparse_voxels.hpp"

namespace virga {

/// A coarse, dense grid of how far each cell's centre is from anything that is not empty, by which rays skip.
struct DistanceField {
    /// Over the voxels from `first` to `last`, and as far as filtering spreads them.
    DistanceField(const SparseVoxels& voxels, glm::ivec3 first, glm::ivec3 last, std::size_t most_cells);

    int cell = 2;  ///< In voxels.
    glm::ivec3 size{0};
    /// X fastest, in VoxelGrid::distance_step, and never too far.
    std::vector<std::uint8_t> distances;
};

}  // namespace virga
