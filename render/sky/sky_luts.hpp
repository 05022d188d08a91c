#pragma once

#include "render/frame.hpp"
#include "render/gl/pass_runner.hpp"

namespace virga {

/// The physical sky (Hillaire 2020).
class Sky {
public:
    void update_tables(gl::PassRunner& runner, const Frame& frame);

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
