#include "render/lamps/light_clusters.hpp"

#include <glm/common.hpp>

#include "render/lamps/beam_root.hpp"
#include "render/props/prop_shadows.hpp"
#include "render/scene/orientation.hpp"

namespace virga {
namespace {

std::vector<glsl::Lamp> gpu_lamps(const Frame& frame) {
    std::vector<glsl::Lamp> result;
    result.reserve(frame.scene.lamps.size());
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

}  // namespace

void LightClusters::update(const Frame& frame) {
    const std::vector<Lamp>& lamps = frame.scene.lamps;
    const std::vector<FogVolume>& volumes = frame.scene.fog.volumes;
    inputs_.defines = {{"LAMPS", !lamps.empty()},
                       {"LAMP_SHADOWS", std::ranges::any_of(lamps, &Lamp::shadows)},
                       {"VOLUMES", !volumes.empty()}};
    // Shaders declare the tables even when they have no use for them, so they must exist.
    if (lamps.empty() && volumes.empty() && previous_lamps_.empty() && lamp_table_.image()->id() != 0) return;

    grid_.place(frame);
    lamp_reaches_.clear();
    volume_reaches_.clear();
    changed_reaches_.clear();
    for (const Lamp& lamp : lamps) lamp_reaches_.push_back(grid_.reach_of(lamp));
    for (const FogVolume& volume : volumes) volume_reaches_.push_back(grid_.reach_of(volume));
    if (frame.history.trust > 0) find_changes(lamps);
    previous_lamps_ = lamps;

    tiles_.clear();
    items_.clear();
    const auto listed = [this] { return static_cast<int>(items_.size()); };
    for (std::size_t at = 0; at < grid_.tile_count(); ++at) {
        const int first_lamp = listed();
        const ClusterGrid::Slices lit = list(at, lamp_reaches_);
        const int first_volume = listed();
        list(at, volume_reaches_);
        ClusterGrid::Slices changed;
        for (const ClusterGrid::Reach& reach : changed_reaches_)
            changed = changed.joined(grid_.slices_touched(at, reach));
        tiles_.push_back({first_lamp, first_volume, listed(), {lit.first, lit.end}, {changed.first, changed.end}});
    }
    lamp_table_.upload(gpu_lamps(frame));
    tile_table_.upload(tiles_);
    item_table_.upload(items_);
    inputs_.values = {{"lamp_table", lamp_table_.image()},
                      {"cluster_tile_table", tile_table_.image()},
                      {"cluster_items", item_table_.image()},
                      {"cluster_tiles_across", grid_.tiles_across()}};
}

ClusterGrid::Slices LightClusters::list(std::size_t tile, std::span<const ClusterGrid::Reach> reaches) {
    ClusterGrid::Slices all;
    for (std::uint32_t index = 0; index < reaches.size(); ++index) {
        const ClusterGrid::Slices own = grid_.slices_touched(tile, reaches[index]);
        if (own.empty()) continue;
        const glm::uvec2 run(own.first, own.end);
        items_.push_back((index << glsl::slice_bits | run.x) << glsl::slice_bits | run.y);
        all = all.joined(own);
    }
    return all;
}

void LightClusters::find_changes(const std::vector<Lamp>& lamps) {
    for (std::size_t i = 0; i < std::max(previous_lamps_.size(), lamps.size()); ++i) {
        if (i < previous_lamps_.size() && i < lamps.size() && previous_lamps_[i] == lamps[i]) continue;
        if (i < previous_lamps_.size()) changed_reaches_.push_back(grid_.reach_of(previous_lamps_[i]));
        if (i < lamps.size()) changed_reaches_.push_back(lamp_reaches_[i]);
    }
}

}  // namespace virga
