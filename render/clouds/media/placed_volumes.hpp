#pragma once

#include "render/clouds/shapes/medium.hpp"
#include "render/clouds/shapes/voxel_atlas.hpp"

namespace virga::glsl {

/// Denser matter looks no different, and would overflow the light volume's half floats.
inline constexpr float most_extinction = 100;

/// A cell of a GroundGrid.
struct VolumeCell {
    glm::uvec2 copies{0};    ///< A bit for each that is in it or beside it.
    float to_others = 1e8F;  ///< In metres.
};

struct VolumeUniforms {
    std::array<VolumeCopy, max_cloud_volumes> copies{};
    glm::vec3 volume_grid{0};  ///< See GroundGrid::placement.
    float longest_volume_stride = 0;
};

}  // namespace virga::glsl

namespace virga {

/// A scene's cloud volumes as one medium; see clouds/media/volume.glsl.
class PlacedVolumes {
public:
    /// Nothing if none has any voxels. `shadow` is the map that is to hold them.
    std::optional<Medium> update(const Frame& frame, std::size_t shadow);

private:
    VoxelAtlas atlas_;
    gl::Table<glsl::VolumeCell> cells_{"volume cells"};
    gl::Inputs inputs_;
};

}  // namespace virga
