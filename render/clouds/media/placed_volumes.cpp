#include "render/clouds/media/placed_volumes.hpp"

#include <algorithm>
#include <glm/matrix.hpp>

#include "render/clouds/shapes/ground_grid.hpp"

namespace virga {
namespace {

struct ShownVolume : CloudVolume {
    const VoxelGrid* voxels;
};

float peak_extinction_of(const ShownVolume& volume) {
    return volume.extinction * volume.voxels->peak;
}

/// A step that resolves the voxels, unless they are so thin that a longer one will do.
float stride_in(float voxel_m, float thickness_m, float extinction) {
    constexpr float voxels_per_step = 0.7F;
    constexpr float optical_step = 0.2F;
    constexpr float least_steps = 32;
    return std::min(std::max(voxels_per_step * voxel_m, optical_step / extinction), thickness_m / least_steps);
}

VolumeCopy copy_of(const ShownVolume& volume, const View& view, const VoxelAtlas::Allocation& allocation,
                   float least_albedo) {
    const VoxelGrid& grid = *volume.voxels;
    glm::dmat4 to_local = voxels_to_scene(volume, grid);
    to_local[3] -= glm::dvec4(view.position.x, 0, view.position.z, 0);
    const glm::dmat4 rows = glm::transpose(glm::inverse(to_local));
    glm::vec3 spacing;
    for (int axis = 0; axis < 3; ++axis) spacing[axis] = static_cast<float>(1 / glm::length(glm::dvec3(rows[axis])));
    const glm::vec3 size = spacing * glm::vec3(grid.reach().size());
    const float thickness = std::min({size.x, size.y, size.z});
    return {.to_voxels = {rows[0], rows[1], rows[2]},
            .first_voxel = grid.first_voxel,
            .finest_table = allocation.first_page,
            .last_voxel = grid.last_voxel,
            .coarser_tables = allocation.first_page + static_cast<int>(grid.finest_pages),
            .spacing = spacing,
            .table_room = static_cast<int>(grid.pages_per_coarser_level),
            .distance_cells = grid.distance_cells,
            .distance_field = allocation.first_page + static_cast<int>(grid.distance_field_start),
            .distance_cell = static_cast<float>(grid.distance_cell),
            .coarsest_level = grid.levels - 1,
            .first_brick = allocation.first_sheet * VoxelGrid::bricks_per_sheet,
            .extinction = peak_extinction_of(volume),
            .typical = grid.typical,
            .albedo_excess = volume.albedo - least_albedo,
            .detail = volume.detail,
            .stride = stride_in(std::min({spacing.x, spacing.y, spacing.z}), thickness,
                                peak_extinction_of(volume) * grid.typical + 1e-12F),
            .thickness = thickness};
}

/// No point has more.
float peak_of_sum(std::span<const ShownVolume> volumes, std::span<const Bounds> bounds) {
    float most = 0;
    for (const Bounds& one : bounds) {
        float sum = 0;
        for (std::size_t i = 0; i < volumes.size(); ++i)
            sum += gap_between(one, bounds[i]) <= 0 ? peak_extinction_of(volumes[i]) : 0;
        most = std::max(most, sum);
    }
    return std::min(most, glsl::most_extinction);
}

std::vector<glsl::VolumeCell> volume_cells(const GroundGrid& grid, std::span<const Bounds> bounds) {
    std::vector<glsl::VolumeCell> cells;
    for (const auto& [near, to_others_m] : grid.cells(bounds)) {
        glsl::VolumeCell& cell = cells.emplace_back(glsl::VolumeCell{.to_others = to_others_m});
        for (const std::size_t copy : near) cell.copies[static_cast<int>(copy / 32)] |= 1U << (copy % 32);
    }
    return cells;
}

}  // namespace

std::optional<Medium> PlacedVolumes::update(const Frame& frame, std::size_t shadow) {
    std::vector<ShownVolume> volumes;
    std::vector<const VoxelGrid*> grids;
    std::vector<Bounds> bounds;
    for (const CloudVolume& volume : frame.scene.clouds.volumes) {
        const VoxelGrid* const voxels = frame.assets.voxels_of(volume);
        if (!frame.scene.clouds.enabled || voxels == nullptr) continue;
        volumes.push_back({volume, voxels});
        bounds.push_back(bounds_in_scene(volume, *voxels));
        if (std::ranges::find(grids, voxels) == grids.end()) grids.push_back(voxels);
    }
    atlas_.hold(grids);
    if (volumes.empty()) return std::nullopt;

    const float least_albedo = std::ranges::min(volumes, {}, &CloudVolume::albedo).albedo;
    glsl::VolumeUniforms uniforms;
    float usual_extinction = 0;
    for (std::size_t i = 0; i < volumes.size(); ++i) {
        uniforms.copies.at(i) = copy_of(volumes[i], frame.view, atlas_.allocation_of(*volumes[i].voxels), least_albedo);
        usual_extinction +=
            peak_extinction_of(volumes[i]) * volumes[i].voxels->typical / static_cast<float>(volumes.size());
    }
    const GroundGrid grid(bounds);
    inputs_ = {atlas_.values(),
               {{"MANY_VOLUMES", volumes.size() > 1},
                {"VOLUME_DETAIL", gl::Toggle{std::ranges::max(volumes, {}, &CloudVolume::detail).detail > 0}}}};
    uniforms.volume_grid = grid.placement(frame.view.ground_position());
    uniforms.longest_volume_stride = std::ranges::max(uniforms.copies, {}, &VolumeCopy::stride).stride;
    inputs_.values.insert({gl::block(uniforms), {"volume_cell_table", cells_.image()}});
    cells_.upload(volumes.size() > 1 ? volume_cells(grid, bounds) : std::vector<glsl::VolumeCell>());

    return Medium{.kind = "volume",
                  .own = &inputs_,
                  .shadow = shadow,
                  .bottom_m = shell_round(grid.all).x,
                  .top_m = shell_round(grid.all).y,
                  .bounds = grid.all,
                  .peak_extinction = peak_of_sum(volumes, bounds),
                  .usual_extinction = usual_extinction,
                  .albedo = least_albedo,
                  .albedo_varies = true};
}

}  // namespace virga
