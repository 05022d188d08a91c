#pragma once

#include "render/assets/sparse_voxels.hpp"

namespace virga {

struct Bricked {
    std::shared_ptr<VoxelGrid> grid;
    int halvings = 0;  ///< Of the resolution, before it would fit.
};

/// The GPU's form of a volume, in at most `budget_bytes`, which must have room for a sheet of bricks.
Bricked make_bricks(SparseVoxels voxels, std::size_t budget_bytes, const OnProgress& on_progress);

}  // namespace virga
