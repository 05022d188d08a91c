#include "render/lamps/cluster_grid.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "render/scene/orientation.hpp"

namespace virga {
namespace {

float angle_between(glm::vec3 a, glm::vec3 b) {
    return 2 * std::asin(std::min(glm::distance(a, b) / 2, 1.0F));
}

}  // namespace

ClusterGrid::ClusterGrid(const Frame& frame)
    : camera_(frame.view.position), slicing_(Slicing::of(frame.scene.fog, camera_.y)) {
    const glm::ivec3 grid = froxel_grid(frame);
    const auto direction = [&](glm::vec2 froxel) { return frame.view.direction(froxel / glm::vec2(grid)); };
    for (int y = 0; y < grid.y; y += cluster_width) {
        for (int x = 0; x < grid.x; x += cluster_width) {
            const glm::vec2 corner(x, y);
            Cone cone{direction(corner + cluster_width / 2.0F), 0};
            for (int i = 0; i < 4; ++i) {
                const glm::vec3 edge = direction(corner - 0.5F + glm::vec2(i & 1, i >> 1) * (cluster_width + 1.0F));
                cone.angle = std::max(cone.angle, angle_between(cone.axis, edge));
            }
            tiles_.push_back(cone);
        }
    }
    for (int slice = 0; slice <= grid.z; ++slice)
        slice_starts_.push_back(slicing_.depth_to_distance(static_cast<float>(slice) / static_cast<float>(grid.z)));
}

void ClusterGrid::for_each_touched(const Lamp& lamp, const Visit& visit) const {
    const float cosine = std::cos(glm::radians(lamp.cone_angle / 2));
    if (lamp.type == LampType::point || cosine < 0.5F)
        return for_each_touched(Sphere{offset_to(lamp.position), lamp.range}, visit);
    // The sphere through a narrow cone's tip and rim.
    const float radius = lamp.range / (2 * cosine);
    for_each_touched(Sphere{offset_to(lamp.position + direction_from(lamp.heading, lamp.pitch) * radius), radius},
                     visit);
}

void ClusterGrid::for_each_touched(const FogVolume& volume, const Visit& visit) const {
    const glm::vec3 half = volume.size / 2.0F;
    const Sphere whole{offset_to(volume.position),
                       volume.shape == Shape::box ? glm::length(half) : std::max({half.x, half.y, half.z})};
    const glm::mat3 basis = basis_from(volume.rotation.x, volume.rotation.y, volume.rotation.z);
    // Mist lies in sheets, which fill little of their spheres.
    for_each_touched(whole, [&](std::size_t cluster) {
        const Sphere cell = bounds_of(cluster);
        const glm::vec3 outside_box = glm::max(glm::abs((cell.centre - whole.centre) * basis) - half, 0.0F);
        if (glm::length(outside_box) <= cell.radius) visit(cluster);
    });
}

void ClusterGrid::for_each_touched(const Sphere& sphere, const Visit& visit) const {
    const float distance = glm::length(sphere.centre);
    const bool inside = distance <= sphere.radius;
    const float half_angle = inside ? 0 : std::asin(sphere.radius / distance);
    const std::size_t first = slice_at(distance - sphere.radius);
    const std::size_t last = slice_at(distance + sphere.radius);
    for (std::size_t tile = 0; tile < tiles_.size(); ++tile) {
        if (!inside && angle_between(tiles_[tile].axis, sphere.centre / distance) > tiles_[tile].angle + half_angle)
            continue;
        for (std::size_t slice = first; slice <= last; ++slice) visit(tile * slices() + slice);
    }
}

ClusterGrid::Sphere ClusterGrid::bounds_of(std::size_t cluster) const {
    const Cone& cone = tiles_[cluster / slices()];
    const float from = slice_starts_[cluster % slices()];
    const float to = slice_starts_[cluster % slices() + 1];
    // The far rim is the farthest point from the middle of the axis.
    return {cone.axis * ((from + to) / 2), std::hypot((to - from) / 2, to * cone.angle)};
}

glm::vec3 ClusterGrid::offset_to(glm::vec3 position) const {
    glm::vec3 offset = position - camera_;
    offset.y -= (offset.x * offset.x + offset.z * offset.z) / (2 * planet_radius_m);
    return offset;
}

std::size_t ClusterGrid::slice_at(float distance) const {
    const auto count = static_cast<float>(slices());
    return static_cast<std::size_t>(std::min(slicing_.distance_to_depth(std::max(distance, 0.0F)) * count, count - 1));
}

}  // namespace virga
