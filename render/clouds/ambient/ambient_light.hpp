#pragma once

#include "render/clouds/density/media_set.hpp"
#include "render/gl/passes/pass_runner.hpp"

namespace virga::glsl {

/// The rows of the ambient LUT. Each holds a radiance.
enum class Ambient {
    from_above,
    from_below,
    mean,        ///< Over all directions.
    clear_mean,  ///< The same, if there were no clouds.
    eastward,    ///< How much brighter than the mean the sky is toward the east.
    southward,
    clear_above,  ///< From above, if there were no clouds.
};

inline constexpr glm::ivec2 ambient_lut_size{96, 7};
/// The mip level of a cover map that has one texel, which holds its mean.
inline constexpr int cover_mean_level = 4;
inline constexpr int cover_side = 1 << cover_mean_level;

}  // namespace virga::glsl

namespace virga {

/// The diffuse light under and between the clouds, as a LUT by altitude; see clouds/ambient/ambient.glsl. Each shadow
/// group has a small cover map, of how much light it passes and reflects round the camera.
class AmbientLight {
public:
    /// Returns the LUT.
    const gl::Texture& update(gl::PassRunner& runner, const Frame& frame, std::span<const MediaSet> shadow_groups,
                              const SkyInputs& sky, const gl::Inputs& flash);

private:
    void update_covers(gl::PassRunner& runner, const Frame& frame, std::span<const MediaSet> shadow_groups);

    std::vector<gl::Texture> covers_;
    gl::Texture lut_{{"ambient light"}};
};

}  // namespace virga
