#pragma once

#include "render/frame/frame.hpp"
#include "render/gl/passes/pass_runner.hpp"

namespace virga {

/// From the world's axes to the noise's. Its lattice is tilted, so that no level slice through it ever repeats.
glm::mat3 noise_tilt();

/// The textures that depend on no parameter. Each is made when a scene first needs it.
class CloudNoise {
public:
    /// Returns them under the names that the media read.
    gl::Bindings update(gl::PassRunner& runner, const Scene& scene);
    [[nodiscard]] const gl::Texture& shape() const { return shape_; }

private:
    void make_ice(gl::PassRunner& runner);

    gl::Texture shape_{{"cloud shape noise", GL_RGBA8, gl::Wrap::repeat}};
    gl::Texture detail_{{"cloud detail noise", GL_RG16, gl::Wrap::repeat}};
    gl::Texture fronts_{{"weather fronts", GL_R16F, gl::Wrap::repeat}};
    gl::Texture ice_{{"ice trails", GL_RGBA8, gl::Wrap::repeat, true, {}, false}};
    gl::CachedResult ice_made_;
};

}  // namespace virga
