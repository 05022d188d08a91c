#include "render/fog/clusters.hpp"

#include <glm/common.hpp>

#include "render/fog/cluster_grid.hpp"
#include "render/props/prop_shadows.hpp"
#include "render/scene/orientation.hpp"

namespace virga {
namespace {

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

/// Marks where each changed lamp was and where it is, so that the fog there drops its history.
void mark_changes(std::vector<GpuCluster>& clusters, const ClusterGrid& grid, const std::vector<Lamp>& before,
                  const std::vector<Lamp>& now) {
    for (std::size_t i = 0; i < std::max(before.size(), now.size()); ++i) {
        if (i < before.size() && i < now.size() && before[i] == now[i]) continue;
        for (const std::vector<Lamp>* lamps : {&before, &now}) {
            if (i < lamps->size())
                grid.for_each_touched((*lamps)[i], [&](std::size_t at) { clusters[at].lamps_changed = 1; });
        }
    }
}

}  // namespace

void Clusters::update(const Frame& frame) {
    const std::vector<Lamp>& lamps = frame.scene.lamps;
    const std::vector<FogVolume>& volumes = frame.scene.fog.volumes;
    inputs_.values = {{"lamp_buffer", &lamps_},
                      {"cluster_buffer", &clusters_},
                      {"cluster_item_buffer", &items_},
                      {"froxel_grid", glm::vec3(froxel_grid(frame))}};
    inputs_.defines = {{"LAMPS", !lamps.empty()},
                       {"LAMP_SHADOWS", std::ranges::any_of(lamps, &Lamp::shadows)},
                       {"VOLUMES", !volumes.empty()}};
    const std::vector<Lamp> before = std::exchange(previous_lamps_, lamps);
    // Shaders declare the buffers even when they have no use for them, so they must exist.
    if (lamps.empty() && volumes.empty() && lamps_.id() != 0) return;

    const ClusterGrid grid(frame);
    std::vector<std::vector<int>> lists(grid.size());
    std::vector<GpuCluster> clusters(grid.size());
    for (std::size_t i = 0; i < lamps.size(); ++i) {
        grid.for_each_touched(lamps[i], [&](std::size_t at) {
            lists[at].push_back(static_cast<int>(i));
            ++clusters[at].first_volume;
        });
    }
    for (std::size_t i = 0; i < volumes.size(); ++i) {
        grid.for_each_touched(volumes[i], [&](std::size_t at) { lists[at].push_back(static_cast<int>(i)); });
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
