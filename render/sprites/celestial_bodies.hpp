#pragma once

#include "render/frame/frame.hpp"
#include "render/frame/sprite.hpp"
#include "render/gl/passes/pass_runner.hpp"

namespace virga {

/// What lies beyond the air: the sun, the moon, the stars and the Milky Way. Each is made when it is first in view.
class CelestialBodies {
public:
    /// Returns those that are drawn over the picture.
    std::vector<Sprite> update(gl::PassRunner& runner, const Frame& frame);

    [[nodiscard]] const SpaceInputs& inputs() const { return inputs_; }

private:
    Sprite moon(gl::PassRunner& runner, const Frame& frame);
    Sprite stars(gl::PassRunner& runner, const Frame& frame);

    gl::Texture moon_map_{{"moon", GL_RGBA16F, gl::Wrap::clamp, true}};
    gl::Texture galaxy_map_{{"Milky Way", GL_RGBA16F, gl::Wrap::clamp, false, gl::Wrap::repeat}};
    gl::Texture stars_{{"stars", GL_RGBA32F}};
    SpaceInputs inputs_;
};

}  // namespace virga
