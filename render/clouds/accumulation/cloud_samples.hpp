#pragma once

#include "render/clouds/march/march.hpp"

namespace virga {

/// Marches a final picture's clouds, a sample at a time, but not again where they have converged.
class CloudSamples {
public:
    /// `march` is borrowed, to save its textures.
    void add(gl::PassRunner& runner, const Frame& frame, const MarchReads& reads, CloudMarch& march);

    [[nodiscard]] const gl::Texture& light() const { return light_; }
    [[nodiscard]] const gl::Texture& depth() const { return depth_; }

private:
    gl::Texture light_{{"clouds sample"}};
    gl::Texture depth_{{"clouds sample depth", GL_R32F}};
    gl::TexturePair sums_{{"clouds sums", GL_RGBA32F}};
    gl::TexturePair spreads_{{"clouds spreads", GL_RGBA32F}};
    gl::Texture converged_{{"clouds converged", GL_RGBA8}};
    int count_ = 0;
};

}  // namespace virga
