#include "render/scene/voxel_grid.hpp"

#include <algorithm>
#include <glm/ext/matrix_transform.hpp>

#include "render/scene/orientation.hpp"

namespace virga {
namespace {

glm::dmat4 voxels_to_own_metres(const CloudVolume& volume) {
    return glm::scale(upright(volume.up), glm::dvec3(volume.scale)) * volume.voxels->to_file;
}

}  // namespace

Bounds Bounds::joined(const Bounds& other) const {
    return {glm::min(low, other.low), glm::max(high, other.high)};
}

Bounds Bounds::transformed(const glm::dmat4& transform) const {
    const glm::dvec3 middle(transform * glm::dvec4(centre(), 1));
    glm::dvec3 half(0);
    for (int axis = 0; axis < 3; ++axis) half += glm::abs(glm::dvec3(transform[axis])) * size()[axis] / 2.0;
    return {middle - half, middle + half};
}

glm::dmat4 upright(UpAxis up) {
    return up == UpAxis::y ? glm::dmat3(1) : glm::dmat3({1, 0, 0}, {0, 0, -1}, {0, 1, 0});
}

glm::dmat4 voxels_to_scene(const CloudVolume& volume) {
    const glm::dmat4 turn(glm::dmat3(basis_from(volume.rotation.x, volume.rotation.y, volume.rotation.z)));
    return glm::translate(glm::dmat4(1), glm::dvec3(volume.position)) * turn * voxels_to_own_metres(volume);
}

Bounds bounds_in_scene(const CloudVolume& volume) {
    return volume.voxels->reach().transformed(voxels_to_scene(volume));
}

Bounds own_bounds(const CloudVolume& volume) {
    return volume.voxels->reach().transformed(voxels_to_own_metres(volume));
}

std::vector<std::size_t> distinct_volumes(const Clouds& clouds) {
    std::vector<std::size_t> firsts;
    for (std::size_t i = 0; i < clouds.volumes.size(); ++i) {
        const auto is_twin = [&](std::size_t other) {
            return clouds.volumes[i].shares_voxels_with(clouds.volumes[other]);
        };
        if (!clouds.volumes[i].file.empty() && std::ranges::none_of(firsts, is_twin)) firsts.push_back(i);
    }
    return firsts;
}

}  // namespace virga
