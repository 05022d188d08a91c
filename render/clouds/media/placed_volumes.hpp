#pragma once

#include "render/clouds/media.hpp"
#include "render/clouds/voxel_atlas.hpp"

namespace virga {

/// A scene's cloud volumes as one medium; see clouds/media/volume.glsl.
class PlacedVolumes {
public:
    /// Nothing if none has any voxels. `shadow` is the map that is to hold them.
    std::optional<Medium> update(const Frame& frame, std::size_t shadow);

private:
    VoxelAtlas atlas_;
    gl::Buffer copies_;
    gl::Buffer districts_;
    gl::Inputs inputs_;
};

}  // namespace virga
