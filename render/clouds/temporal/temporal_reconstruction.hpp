#pragma once

#include "render/clouds/march/march.hpp"

namespace virga::glsl {

/// What the reconstruction has to do in a tile of the picture.
enum class CloudTile {
    clear,       ///< Nothing: no ray has met cloud there for a whole Bayer cycle.
    in_sky,      ///< There is cloud, and no surface.
    by_surface,  ///< There may be both, so lookups must not blend across a surface's edge.
};

}  // namespace virga::glsl

namespace virga {

/// The real-time clouds. It marches one ray for each 4x4 block of pixels, in Bayer order, and fills in the other pixels
/// from the reprojected history; see docs/real-time.md.
class TemporalReconstruction {
public:
    /// `boiled_m` is how far billows have risen since the previous frame. `scratch` is any RGBA16F texture of the
    /// view's size whose contents are not needed, which saves a second texture for the history.
    void update(gl::PassRunner& runner, const Frame& frame, const MarchReads& reads, CloudMarch& march, float boiled_m,
                gl::Texture& scratch);

    /// At full resolution: premultiplied light, and transmittance.
    [[nodiscard]] const gl::Texture& light() const { return light_; }
    /// For each block, in red.
    [[nodiscard]] const gl::Texture& depth() const { return motion_; }

private:
    gl::Texture bounds_{{"clouds neighbourhood"}};
    gl::Texture motion_{{"clouds motion", GL_RGBA32F}};
    gl::Texture limit_{{"clouds traced limit", GL_R32F}};
    gl::Texture light_{{"clouds history"}};
    gl::TexturePair weight_{{"clouds history weight", GL_R8}};
    gl::TexturePair tiles_{{"cloud tiles", GL_RGBA8}};
};

}  // namespace virga
