#include "render/assets/voxel_grid.hpp"

#include <algorithm>
#include <glm/ext/matrix_transform.hpp>

#include "render/scene/orientation.hpp"

namespace virga {
namespace {

glm::dmat4 voxels_to_own_metres(const CloudVolume& volume, const VoxelGrid& voxels) {
    return glm::scale(upright(volume.up), glm::dvec3(volume.scale)) * voxels.to_file;
}

}  // namespace

glm::dmat4 upright(UpAxis up) {
    return up == UpAxis::y ? glm::dmat3(1) : glm::dmat3({1, 0, 0}, {0, 0, -1}, {0, 1, 0});
}

glm::dmat4 voxels_to_scene(const CloudVolume& volume, const VoxelGrid& voxels) {
    const glm::dmat4 turn(glm::dmat3(basis_from(volume.rotation)));
    return glm::translate(glm::dmat4(1), glm::dvec3(volume.position)) * turn * voxels_to_own_metres(volume, voxels);
}

Bounds bounds_in_scene(const CloudVolume& volume, const VoxelGrid& voxels) {
    return voxels.reach().transformed(voxels_to_scene(volume, voxels));
}

Bounds own_bounds(const CloudVolume& volume, const VoxelGrid& voxels) {
    return voxels.reach().transformed(voxels_to_own_metres(volume, voxels));
}

}  // namespace virga
