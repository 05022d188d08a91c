// Where a cloud volume goes when it is added, turned or resized by hand. Each needs the volume's voxels.
#pragma once

#include "render/scene/voxel_grid.hpp"

namespace virga {

/// Of the size and density of a cloud, in the middle of the view, and without its voxels, as a scene keeps it.
CloudVolume in_front_of(const Camera& camera, CloudVolume volume);

/// From its position to the middle of its voxels. A file's origin may be far from them.
glm::vec3 origin_to_centre(const CloudVolume& volume);

}  // namespace virga
