#pragma once

#include "render/frame/froxel_grid.hpp"
#include "render/gl/passes/pass_runner.hpp"

namespace virga {

/// The haze's noise repeats after this many metres.
// Shared with GLSL.
inline constexpr double haze_tile_m = 90e3;

/// The light in the frustum-aligned grid that fog and haze share: what is visible of the key light and of the sky, and
/// what the lamps give.
class FroxelLight {
public:
    void update(gl::PassRunner& runner, const Frame& frame, const SkyInputs& sky, const DistanceInputs& distance,
                const LightReads& lights, bool props_changed);
    /// After that: how the clouds and the terrain shade the clear sky's haze.
    void shade_haze(gl::PassRunner& runner, const Frame& frame, const SkyInputs& sky, const CloudShadeInputs& clouds,
                    const gl::Texture& noise);

    [[nodiscard]] const FroxelInputs& inputs() const { return inputs_; }

private:
    struct Volume {
        gl::TexturePair filtered;
        gl::Texture blurred;
    };

    static const gl::Texture& light(gl::PassRunner& runner, const Frame& frame, gl::Pass pass, Volume& volume,
                                    glm::ivec3 grid);

    Volume visibility_{gl::TexturePair({"froxel visibility", GL_RG16F}), gl::Texture({"froxel visibility, blurred"})};
    Volume lamps_{gl::TexturePair({"froxel lamp light"}), gl::Texture({"froxel lamp light, blurred"})};
    gl::Texture haze_shading_{{"haze shading"}};
    float frames_in_history_ = 0;
    FroxelInputs inputs_;
};

}  // namespace virga
