// Where a cloud volume goes when it is added, turned or resized by hand.
#pragma once

#include "render/assets/voxel_grid.hpp"

namespace virga {

/// Of the size and density of a cloud, in the middle of the view.
CloudVolume in_front_of(const Camera& camera, CloudVolume volume, const VoxelGrid& voxels);

/// From its position to the middle of its voxels. A file's origin may be far from them.
glm::vec3 origin_to_centre(const CloudVolume& volume, const VoxelGrid& voxels);

}  // namespace virga
