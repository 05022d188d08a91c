#pragma once

#include "render/lamps/cluster_grid.hpp"

namespace virga::glsl {

/// An item is a lamp's or a volume's index, over the first slice that it touches, over the slice after its last.
inline constexpr int slice_bits = 8;

/// One tile's clusters.
struct ClusterTile {
    // Its part of the list of items: first the lamps, and then the fog volumes.
    int first_lamp = 0;
    int first_volume = 0;
    int end = 0;
    // As ClusterGrid::Slices.
    glm::ivec2 lit_slices{0};
    glm::ivec2 changed_slices{0};  ///< Where a lamp differs from the previous frame's.
};

struct Lamp {
    glm::vec3 position{0};
    float range = 1;
    glm::vec3 intensity{0};
    float volumetric = 0;
    glm::vec3 axis{0};
    float cone_scale = 0;  ///< The cone's fade is this times the cosine to the axis, plus the offset.
    float cone_offset = 1;
    float radius = 0;
    float shadow_row = -1;  ///< In the atlas of shadow maps; negative for none.
    float shadow_near = 0;
    float root_length = 0;  ///< See beam_root.hpp.
};

}  // namespace virga::glsl

namespace virga {

/// Clustered lights: sorts the lamps and the fog volumes into clusters of froxels, so that each costs only where it
/// reaches.
class LightClusters {
public:
    void update(const Frame& frame);

    [[nodiscard]] const ClusterInputs& inputs() const { return inputs_; }

private:
    /// Adds to the list those that touch a tile, and returns the slices that they span.
    ClusterGrid::Slices list(std::size_t tile, std::span<const ClusterGrid::Reach> reaches);
    /// Where each changed lamp was and where it is, so that the fog there drops its history.
    void find_changes(const std::vector<Lamp>& lamps);

    std::vector<Lamp> previous_lamps_;

    // Kept for their memory.
    ClusterGrid grid_;
    std::vector<ClusterGrid::Reach> lamp_reaches_;
    std::vector<ClusterGrid::Reach> volume_reaches_;
    std::vector<ClusterGrid::Reach> changed_reaches_;
    std::vector<glsl::ClusterTile> tiles_;
    std::vector<std::uint32_t> items_;

    gl::Table<glsl::Lamp> lamp_table_{"lamps"};
    gl::Table<glsl::ClusterTile> tile_table_{"cluster tiles"};
    gl::Table<std::uint32_t> item_table_{"cluster items"};
    ClusterInputs inputs_;
};

}  // namespace virga
