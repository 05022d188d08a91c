#pragma once

#include "render/clouds/march/march.hpp"
#include "render/clouds/temporal/volume_motion.hpp"

namespace virga::glsl {

/// What the reconstruction has to do in a tile of the picture.
enum class CloudTile {
    clear,  ///< Nothing: no ray has met cloud there for a whole Bayer cycle.
    cloudy,
};

/// Of one ray: from the jitter of its steps, and of its place in the pixel.
inline constexpr float ray_variance = 0.1F;

/// Two pixels are taken to see the same surface if their distances are within this ratio.
inline constexpr float same_surface_ratio = 1.25F;

}  // namespace virga::glsl

namespace virga {

/// The real-time clouds. It marches one ray for each 4x4 block of pixels, in Bayer order, and fills in the other pixels
/// from the reprojected history; see docs/real-time.md.
class TemporalReconstruction {
public:
    /// What has happened to the clouds since the previous frame, apart from their motion.
    struct Changes {
        float boiled_m = 0;        ///< How far billows have risen.
        bool has_flashed = false;  ///< Lightning has begun, flickered or ended.
    };

    /// `scratch` is any RGBA16F texture of the view's size whose contents are not needed, which saves a second texture
    /// for the history.
    void update(gl::PassRunner& runner, const Frame& frame, const MarchReads& reads, Changes changes,
                gl::Texture& scratch);

    [[nodiscard]] const CloudPictureInputs& inputs() const { return inputs_; }

private:
    void march(gl::PassRunner& runner, const Frame& frame, const MarchReads& reads, gl::Texture& scratch);
    void compare_with_history(gl::PassRunner& runner, const Frame& frame, Changes changes);
    void reconstruct(gl::PassRunner& runner, const Frame& frame, gl::Texture& light);
    void seed_borders(gl::PassRunner& runner, const Frame& frame, const MarchReads& reads, gl::Texture& light);
    /// Starts the history within `area`, from the rays of a job.
    void seed(gl::PassRunner& runner, const Frame& frame, const Tile& area, const CloudMarch& rays,
              const CloudMarch::Job& job, gl::Texture& light);

    CloudMarch march_;
    CloudMarch::Job job_{};
    std::array<CloudMarch, 4> border_marches_;
    VolumeMotion volume_motion_;
    CloudPictureInputs inputs_;

    // For each block. The prediction, the correction and the bounds are in the march's scratch.
    gl::Texture extents_{{"scene extents", GL_RG32F}};
    gl::Texture limits_{{"clouds ray limits", GL_RG32F}};
    gl::Texture motion_{{"clouds motion", GL_RGBA32F}};
    gl::Texture occlusion_{{"clouds occlusion"}};
    gl::Texture innovation_{{"clouds innovation"}};

    gl::Texture light_{{"clouds history"}};
    gl::TexturePair variance_{{"clouds history variance", GL_R16F}};
    gl::TexturePair tiles_{{"cloud tiles", GL_RGBA8}};
};

}  // namespace virga
