#pragma once

#include "render/frame.hpp"
#include "render/gl/pass_runner.hpp"
#include "render/post/debug_view.hpp"

namespace virga {

/// Composites the linear picture, then develops it for a display: exposure, bloom, sun rays, tone map and dither.
class PostProcess {
public:
    /// A sample of a final picture is averaged with those before it.
    void composite(gl::PassRunner& runner, const Frame& frame, std::vector<const gl::Inputs*> reads);
    /// Averages the real-time picture's jittered surfaces and their edges over time, within `mask`.
    void antialias(gl::PassRunner& runner, const Frame& frame, const gl::Inputs& world, const gl::Mask& mask);
    void develop(gl::PassRunner& runner, const Frame& frame);

    [[nodiscard]] const gl::Texture& linear() const { return *linear_; }
    [[nodiscard]] const gl::Texture& display() const { return display_; }

private:
    void build_pyramid(gl::PassRunner& runner);
    const gl::Texture& spread_bloom(gl::PassRunner& runner);
    void meter(gl::PassRunner& runner, const Frame& frame);

    gl::Texture realtime_{{"linear picture"}};
    gl::Texture accumulated_{{"accumulated picture", GL_RGBA32F}};
    gl::Texture* linear_ = &realtime_;
    gl::TexturePair smoothed_{{"anti-aliased picture"}};
    int stamp_ = 0;
    std::vector<gl::Texture> pyramid_;
    std::vector<gl::Texture> bloom_;
    gl::TexturePair ev100_{{"metered exposure", GL_R32F}};
    gl::Texture rays_{{"sun rays"}};
    gl::Texture display_{{"display", GL_RGBA8}};
};

}  // namespace virga
