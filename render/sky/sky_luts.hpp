#pragma once

#include "render/frame/frame.hpp"
#include "render/gl/passes/pass_runner.hpp"

namespace virga::glsl {

inline constexpr glm::ivec2 transmittance_lut_size{128, 64};
/// Of the multiple-scattering LUT and the irradiance LUT.
inline constexpr glm::ivec2 daylight_lut_size{96, 24};
inline constexpr glm::ivec2 sky_view_lut_size{192, 128};
/// The texture has twice these slices: first the light's, and then the extinction's.
inline constexpr glm::ivec3 aerial_lut_size{64, 48, 24};

inline constexpr float sun_radius = 0.00465F;  ///< In radians.

}  // namespace virga::glsl

namespace virga {

/// The physical sky, as the look-up tables (LUTs) of Hillaire (2020).
class SkyLuts {
public:
    void update(gl::PassRunner& runner, const Frame& frame);

    [[nodiscard]] const SkyInputs& inputs() const { return inputs_; }

private:
    gl::Texture transmittance_{{"sky transmittance"}};
    gl::Texture multiple_scattering_{{"sky multiple scattering", GL_RGBA32F}};
    gl::Texture irradiance_{{"sky irradiance", GL_RGBA32F}};
    gl::Texture view_{{"sky view", GL_RGBA16F, gl::Wrap::clamp, false, gl::Wrap::repeat}};
    gl::Texture aerial_perspective_{{"aerial perspective", GL_RGBA16F, gl::Wrap::clamp, false, gl::Wrap::repeat}};
    SkyInputs inputs_;
};

}  // namespace virga
