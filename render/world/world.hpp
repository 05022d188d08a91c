#pragma once

#include "render/frame/frame.hpp"
#include "render/gl/passes/pass_runner.hpp"

namespace virga::glsl {

struct ReflectionUniforms {
    View reflection_view;
};

}  // namespace virga::glsl

namespace virga {

/// Finds the ground, water or prop in each pixel, and shades it.
class World {
public:
    void trace(gl::PassRunner& runner, const Frame& frame, const TerrainInputs& terrain, const GBufferInputs& props);
    /// After that.
    void find_sky_occlusion(gl::PassRunner& runner, const Frame& frame, const PropInputs& shadows,
                            const GBufferInputs& props);
    /// What the surfaces are shaded from, beside the air and the lights.
    struct Surfaces {
        const GBufferInputs& props;
        const ReflectionInputs& reflection;
        const FogInputs& fog;
        const PrecipitationInputs& precipitation;
    };

    /// With the air in front applied.
    void shade(gl::PassRunner& runner, const Frame& frame, const AirReads& air, const LightReads& lights,
               const Surfaces& surfaces, gl::Texture& canvas);

    [[nodiscard]] float distance_at(glm::vec2 uv) const { return distance_.download_at(uv).r; }
    [[nodiscard]] const gl::Texture& distances() const { return distance_; }
    [[nodiscard]] const gl::Texture& kinds() const { return surfaces_; }
    gl::Mask sky();
    gl::Mask surfaces();
    gl::Mask all_but_open_sky();

    [[nodiscard]] const DistanceInputs& inputs() const { return inputs_; }

private:
    gl::Texture approach_{{"terrain approach", GL_RG16F}};
    gl::Texture distance_{{"scene distance", GL_R32F}};
    gl::Texture surfaces_{{"surface mask", GL_DEPTH_COMPONENT32F}};
    gl::Texture tiles_{{"surface tiles", GL_R8}};
    gl::Texture tile_extents_{{"distances in each tile", GL_RG32F}};
    gl::Texture sky_occlusion_{{"sky occlusion"}};
    gl::Texture half_blurred_{{"sky occlusion, half blurred"}};
    DistanceInputs inputs_;
};

}  // namespace virga
