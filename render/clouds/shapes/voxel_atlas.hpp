#pragma once

#include "render/assets/voxel_grid.hpp"
#include "render/gl/shaders/bindings.hpp"

namespace virga {

/// One of the scene's volumes: a grid, and where it has been put.
// Shared with GLSL.
struct VolumeCopy {
    std::array<glm::vec4, 3> to_voxels{};  ///< The rows of a matrix, from east, altitude and south.
    glm::ivec3 first_voxel{0};
    int finest_table = 0;  ///< Where the finest level's pages start in the page table.
    glm::ivec3 last_voxel{0};
    int coarser_tables = 0;  ///< Where those of the next level start.
    glm::vec3 spacing{0};    ///< Metres between planes of voxels.
    int table_room = 0;      ///< The pages from one coarser level to the next.
    glm::ivec3 distance_cells{0};
    int distance_field = 0;   ///< Where it starts in the page table.
    float distance_cell = 1;  ///< In voxels.
    int coarsest_level = 0;
    int first_brick = 0;
    float extinction = 0;     ///< At a value of 1, which is the grid's peak.
    float typical = 0;        ///< The value that most of its matter has.
    float albedo_excess = 0;  ///< Over the least albedo of all the copies.
    float detail = 0;
    float stride = 0;     ///< A step that resolves it, in metres.
    float thickness = 0;  ///< Its least extent, in metres.
};

/// The bricks and the page tables of all the grids that a scene shows, on the GPU.
class VoxelAtlas {
public:
    /// Where a grid's own numbers start.
    struct Allocation {
        std::uint64_t identity = 0;
        int first_page = 0;
        int first_sheet = 0;

        bool operator==(const Allocation&) const = default;
    };

    /// Uploads those that are not in their places yet. With none, it frees its memory.
    void hold(std::span<const VoxelGrid* const> grids);
    [[nodiscard]] const Allocation& allocation_of(const VoxelGrid& grid) const;
    /// For clouds/shapes/voxels.glsl.
    [[nodiscard]] gl::Bindings values() const { return {{"bricks", &bricks_}, {"page_table", pages_.image()}}; }

private:
    std::vector<Allocation> allocations_;
    gl::Texture bricks_{{"volume bricks", GL_R16F}};
    gl::Table<std::uint32_t> pages_{"volume pages"};
};

}  // namespace virga
