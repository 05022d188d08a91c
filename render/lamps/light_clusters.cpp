#include "render/lamps/light_clusters.hpp"

#include <glm/common.hpp>

#include "render/lamps/beam_root.hpp"
#include "render/lamps/cluster_grid.hpp"
#include "render/props/prop_shadows.hpp"
#include "render/scene/orientation.hpp"

namespace virga {
namespace {

std::vector<glsl::Lamp> gpu_lamps(const Frame& frame) {
    std::vector<glsl::Lamp> result;
    float shadow_rows = 0;
    for (const Lamp& lamp : frame.scene.lamps) {
        glsl::Lamp& gpu = result.emplace_back(
            glsl::Lamp{frame.view.to_local(lamp.position), lamp.range,
                       lamp.color * (lamp.intensity / frame.lighting.pre_exposure_cd_m2), lamp.volumetric});
        gpu.radius = lamp.radius;
        gpu.root_length = root_length(lamp, frame);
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
void mark_changes(std::vector<glsl::Cluster>& clusters, const ClusterGrid& grid, const std::vector<Lamp>& before,
                  const std::vector<Lamp>& now) {
    for (std::size_t i = 0; i < std::max(before.size(), now.size()); ++i) {
        if (i < before.size() && i < now.size() && before[i] == now[i]) continue;
        for (const std::vector<Lamp>* lamps : {&before, &now}) {
            if (i < lamps->size())
                grid.for_each_touched((*lamps)[i], [&](std::size_t at) { clusters[at].lamps_changed = true; });
        }
    }
}

}  // namespace

void LightClusters::update(const Frame& frame) {
    const std::vector<Lamp>& lamps = frame.scene.lamps;
    const std::vector<FogVolume>& volumes = frame.scene.fog.volumes;
    inputs_.values = {{"lamp_buffer", &lamps_}, {"cluster_buffer", &clusters_}, {"cluster_item_buffer", &items_}};
    inputs_.defines = {{"LAMPS", !lamps.empty()},
                       {"LAMP_SHADOWS", std::ranges::any_of(lamps, &Lamp::shadows)},
                       {"VOLUMES", !volumes.empty()}};
    const std::vector<Lamp> before = std::exchange(previous_lamps_, lamps);
    // Shaders declare the buffers even when they have no use for them, so they must exist.
    if (lamps.empty() && volumes.empty() && lamps_.id() != 0) return;

    const ClusterGrid grid(frame);
    std::vector<std::vector<int>> lists(grid.size());
    std::vector<glsl::Cluster> clusters(grid.size());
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
