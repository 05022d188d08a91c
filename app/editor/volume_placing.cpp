#include "app/editor/volume_placing.hpp"

#include <algorithm>

#include "render/scene/orientation.hpp"

namespace virga {

glm::vec3 origin_to_centre(const CloudVolume& volume, const VoxelGrid& voxels) {
    return glm::vec3(bounds_in_scene(volume, voxels).centre()) - volume.position;
}

CloudVolume in_front_of(const Camera& camera, CloudVolume volume, const VoxelGrid& voxels) {
    constexpr float cloud_width_m = 2000;
    constexpr float cloud_extinction = 0.06F;
    constexpr float lowest_base_m = 900;
    constexpr float first_detail = 0.5F;
    // A file that already has a cloud's size and density is probably in metres, and keeps them.
    const glm::vec3 units(own_bounds(volume, voxels).size());
    const float width = std::max({units.x, units.y, units.z});
    const float value = voxels.typical * voxels.peak;
    if (width < 500 || width > 30e3F || value < 1e-4F || value > 0.2F) {
        volume.scale = std::clamp(cloud_width_m / width, 1e-4F, 1e5F);
        volume.extinction = std::min(cloud_extinction / value, 100.0F);
    }
    const glm::vec3 size = units * volume.scale;
    const float distance = glm::length(size) * (0.3F + 0.5F / std::tan(glm::radians(camera.fov) / 2));
    glm::vec3 centre = camera.position + direction_from(camera.heading, camera.pitch) * distance;
    centre.y = std::max(centre.y, lowest_base_m + size.y / 2);
    volume.position = glm::clamp(centre - origin_to_centre(volume, voxels), -1e6F, 1e6F);
    volume.detail = first_detail;
    return volume;
}

}  // namespace virga
