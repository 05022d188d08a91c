// A sparse volume in the form that the GPU reads, and where a scene puts it. See clouds/shapes/voxels.glsl.
#pragma once

#include <array>
#include <cstdint>
#include <glm/mat4x4.hpp>

#include "render/base/box.hpp"
#include "render/scene/scene.hpp"

namespace virga {

/// A sparse volume behind a page table. Space is cut into pages of 8 voxels a side, at each of several mip levels. A
/// page is either constant, or points to a brick in an atlas. A brick also holds the first voxels of the next pages,
/// so that trilinear filtering never leaves it.
struct VoxelGrid {
    // Shared with GLSL.
    static constexpr int page_bits = 3;
    // Shared with GLSL.
    static constexpr int page_side = 1 << page_bits;
    // Shared with GLSL.
    static constexpr int brick_side = page_side + 1;
    // Shared with GLSL.
    static constexpr int sheet_bits = 6;
    static constexpr int bricks_across_sheet = 1 << sheet_bits;
    static constexpr int bricks_per_sheet = bricks_across_sheet * bricks_across_sheet;
    static constexpr glm::ivec3 sheet_size{bricks_across_sheet * brick_side, bricks_across_sheet* brick_side,
                                           brick_side};
    static constexpr int most_levels = 6;
    /// With this bit, the rest of a page's entry is its brick's number. Without, the low half is its value, and the
    /// high half is how many pages away the nearest brick is.
    // Shared with GLSL.
    static constexpr std::uint32_t has_brick = 0x80000000U;

    /// The distance field counts in this share of a cell.
    // Shared with GLSL.
    static constexpr float distance_step = 1.0F / 16;

    /// Half floats, as shares of `peak`.
    using Sheet = std::array<std::uint16_t, std::size_t{sheet_size.x} * sheet_size.y * sheet_size.z>;

    /// From the finest level's indices, which count voxel centres, to the file's own units.
    glm::dmat4 to_file{1};
    glm::ivec3 first_voxel{0};  ///< Of those that are not empty.
    glm::ivec3 last_voxel{0};
    float peak = 0;
    float typical = 0;  ///< The mean value that its matter finds itself at, as a share of the peak.
    int levels = 0;     ///< None, for an empty file of a sequence.
    std::size_t finest_pages = 0;
    std::size_t pages_per_coarser_level = 0;  ///< Each has as much room as the largest needs.
    /// The page tables, and after them the distance field, at four cells to a word.
    std::vector<std::uint32_t> pages;
    std::size_t distance_field_start = 0;
    int distance_cell = 1;  ///< In voxels. The first cell starts at `reach().low`.
    glm::ivec3 distance_cells{0};
    std::vector<std::unique_ptr<Sheet>> sheets;
    std::uint64_t identity = 0;         ///< Differs between any two that were read.
    std::vector<std::string> warnings;  ///< Of what is not shown as the file has it.

    [[nodiscard]] std::size_t bytes() const {
        return pages.size() * sizeof(std::uint32_t) + sheets.size() * sizeof(Sheet);
    }
    /// In indices. Filtering spreads a voxel as far as the next one's centre.
    [[nodiscard]] Bounds reach() const { return {first_voxel - 1, last_voxel + 1}; }
};

/// Turns a file's own axes so that Y is up.
glm::dmat4 upright(UpAxis up);

/// From indices to east, altitude and south.
glm::dmat4 voxels_to_scene(const CloudVolume& volume, const VoxelGrid& voxels);
Bounds bounds_in_scene(const CloudVolume& volume, const VoxelGrid& voxels);
/// Upright and in metres, about its origin, before it is turned.
Bounds own_bounds(const CloudVolume& volume, const VoxelGrid& voxels);

}  // namespace virga
