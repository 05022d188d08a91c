#include "render/fog/clusters.hpp"

#include <glm/common.hpp>
#include <numeric>

#include "render/props/prop_shadows.hpp"
#include "render/scene/orientation.hpp"

namespace virga {
namespace {

constexpr int cluster_width = 8;  // CLUSTER_WIDTH

// These two are laid out as their namesakes in the shaders.
struct GpuCluster {
    int first_lamp = 0;
    int first_volume = 0;
    int end = 0;
    int lamps_changed = 0;
};

struct GpuLamp {
    glm::vec3 position{0};
    float range = 1;
    glm::vec3 intensity{0};
    float volumetric = 0;
    glm::vec3 axis{0};
    float cone_scale = 0;
    float cone_offset = 1;
    float radius = 0;
    float shadow_row = -1;
    float shadow_near = 0;
};

std::vector<GpuLamp> gpu_lamps(const Frame& frame) {
    std::vector<GpuLamp> result;
    float shadow_rows = 0;
    for (const Lamp& lamp : frame.scene.lamps) {
        GpuLamp& gpu =
            result.emplace_back(GpuLamp{frame.view.to_local(lamp.position), lamp.range,
                                        lamp.color * (lamp.intensity / frame.lighting.unit_cd_m2), lamp.volumetric});
        gpu.radius = lamp.radius;
        gpu.shadow_near = shadow_near(lamp);
        if (lamp.shadows) gpu.shadow_row = shadow_rows++;
        if (lamp.type == LampType::point) continue;
        const float outer = std::cos(glm::radians(lamp.cone_angle / 2));
        const float inner = std::cos(glm::radians(lamp.cone_angle / 2 * (1 - lamp.cone_softness)));
        gpu.axis = direction_from(lamp.heading, lamp.pitch);
        gpu.cone_scale = 1 / std::max(inner - outer, 1e-5F);
        gpu.cone_offset = -outer * gpu.cone_scale;
    }
    return result;
}

struct Sphere {
    glm::vec3 centre;
    float radius;
};

Sphere bounds_of(const Lamp& lamp) {
    const float cosine = std::cos(glm::radians(lamp.cone_angle / 2));
    if (lamp.type == LampType::point || cosine < 0.5F) return {lamp.position, lamp.range};
    // The sphere through a narrow cone's tip and rim.
    const float radius = lamp.range / (2 * cosine);
    return {lamp.position + direction_from(lamp.heading, lamp.pitch) * radius, radius};
}

Sphere bounds_of(const FogVolume& volume) {
    const glm::vec3 size = volume.size;
    return {volume.position, (volume.shape == Shape::box ? glm::length(size) : std::max({size.x, size.y, size.z})) / 2};
}

/// Finds the clusters that a sphere touches. Each is a cone of directions and a range of distances.
class ClusterGrid {
public:
    explicit ClusterGrid(const Frame& frame)
        : camera_(frame.view.position), slicing_(Slicing::of(frame.scene.fog, camera_.y)), grid_(froxel_grid(frame)) {
        const auto direction = [&](glm::vec2 froxel) { return frame.view.direction(froxel / glm::vec2(grid_)); };
        for (int y = 0; y < grid_.y; y += cluster_width) {
            for (int x = 0; x < grid_.x; x += cluster_width) {
                const glm::vec2 corner(x, y);
                Cone cone{direction(corner + cluster_width / 2.0F), 0};
                for (int i = 0; i < 4; ++i) {
                    const glm::vec3 edge = direction(corner - 0.5F + glm::vec2(i & 1, i >> 1) * (cluster_width + 1.0F));
                    cone.angle = std::max(cone.angle, angle_between(cone.axis, edge));
                }
                tiles_.push_back(cone);
            }
        }
    }

    [[nodiscard]] std::size_t size() const { return tiles_.size() * static_cast<std::size_t>(grid_.z); }

    template <class Visit>
    void for_each_touched(const Sphere& sphere, const Visit& visit) const {
        glm::vec3 offset = sphere.centre - camera_;
        offset.y -= (offset.x * offset.x + offset.z * offset.z) / (2 * planet_radius_m);
        const float distance = glm::length(offset);
        const bool inside = distance <= sphere.radius;
        for (std::size_t tile = 0; tile < tiles_.size(); ++tile) {
            if (!inside && angle_between(tiles_[tile].axis, offset / distance) >
                               tiles_[tile].angle + std::asin(sphere.radius / distance))
                continue;
            const std::size_t last = slice_at(distance + sphere.radius);
            for (std::size_t slice = slice_at(distance - sphere.radius); slice <= last; ++slice) {
                visit(tile * static_cast<std::size_t>(grid_.z) + slice);
            }
        }
    }

private:
    struct Cone {
        glm::vec3 axis;
        float angle;
    };

    static float angle_between(glm::vec3 a, glm::vec3 b) {
        return 2 * std::asin(std::min(glm::distance(a, b) / 2, 1.0F));
    }

    [[nodiscard]] std::size_t slice_at(float distance) const {
        const auto slices = static_cast<float>(grid_.z);
        return static_cast<std::size_t>(
            std::min(slicing_.distance_to_depth(std::max(distance, 0.0F)) * slices, slices - 1));
    }

    glm::vec3 camera_;
    Slicing slicing_;
    glm::ivec3 grid_;
    std::vector<Cone> tiles_;
};

/// Marks where each changed lamp was and where it is, so that the fog there drops its history.
void mark_changes(std::vector<GpuCluster>& clusters, const ClusterGrid& grid, const std::vector<Lamp>& before,
                  const std::vector<Lamp>& now) {
    for (std::size_t i = 0; i < std::max(before.size(), now.size()); ++i) {
        if (i < before.size() && i < now.size() && before[i] == now[i]) continue;
        for (const std::vector<Lamp>* lamps : {&before, &now}) {
            if (i < lamps->size())
                grid.for_each_touched(bounds_of((*lamps)[i]), [&](std::size_t at) { clusters[at].lamps_changed = 1; });
        }
    }
}

}  // namespace

void Clusters::update(const Frame& frame) {
    const std::vector<Lamp>& lamps = frame.scene.lamps;
    const std::vector<FogVolume>& volumes = frame.scene.fog.volumes;
    inputs_ = {{{"lamp_buffer", &lamps_},
                {"cluster_buffer", &clusters_},
                {"cluster_item_buffer", &items_},
                {"froxel_grid", glm::vec3(froxel_grid(frame))}},
               {{"LAMPS", !lamps.empty()},
                {"LAMP_SHADOWS", std::ranges::any_of(lamps, &Lamp::shadows)},
                {"VOLUMES", !volumes.empty()}}};
    const std::vector<Lamp> before = std::exchange(previous_lamps_, lamps);
    // Shaders declare the buffers even when they have no use for them, so they must exist.
    if (lamps.empty() && volumes.empty() && lamps_.id() != 0) return;

    const ClusterGrid grid(frame);
    std::vector<std::vector<int>> lists(grid.size());
    std::vector<GpuCluster> clusters(grid.size());
    for (std::size_t i = 0; i < lamps.size(); ++i) {
        grid.for_each_touched(bounds_of(lamps[i]), [&](std::size_t at) {
            lists[at].push_back(static_cast<int>(i));
            ++clusters[at].first_volume;
        });
    }
    std::vector<std::size_t> by_priority(volumes.size());
    std::iota(by_priority.begin(), by_priority.end(), std::size_t{0});
    std::ranges::stable_sort(by_priority, {}, [&](std::size_t i) { return volumes[i].priority; });
    for (const std::size_t i : by_priority) {
        grid.for_each_touched(bounds_of(volumes[i]), [&](std::size_t at) { lists[at].push_back(static_cast<int>(i)); });
    }
    if (frame.history_trust > 0) mark_changes(clusters, grid, before, lamps);

    std::vector<int> items;
    for (std::size_t at = 0; at < clusters.size(); ++at) {
        clusters[at].first_lamp = static_cast<int>(items.size());
        clusters[at].first_volume += clusters[at].first_lamp;
        items.insert(items.end(), lists[at].begin(), lists[at].end());
        clusters[at].end = static_cast<int>(items.size());
    }
    lamps_.upload(gpu_lamps(frame));
    clusters_.upload(std::move(clusters));
    items_.upload(std::move(items));
}

}  // namespace virga
