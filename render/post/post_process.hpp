#pragma once

#include "render/frame/debug_view.hpp"
#include "render/frame/frame.hpp"
#include "render/gl/passes/pass_runner.hpp"

namespace virga {

/// Develops the linear picture for a display: exposure, bloom, sun rays, tone map and dither.
class PostProcess {
public:
    /// Finds the exposure and the glare of a whole picture, which may be a smaller copy.
    void analyse(gl::PassRunner& runner, const Frame& frame, const gl::Texture& linear);
    /// `linear` is the part of the frame's picture that starts at `origin`.
    void develop(gl::PassRunner& runner, const Frame& frame, const gl::Texture& linear,
                 glm::ivec2 origin = glm::ivec2(0));
    /// TAA: averages a real-time picture's jittered surfaces and their edges over time, within `mask`.
    void apply_taa(gl::PassRunner& runner, const Frame& frame, const DistanceInputs& distance,
                   const GBufferInputs& gbuffer, const gl::Mask& mask);
    /// For drops that are to be drawn over `canvas`: their light as the display would show it. With no `light`, it is
    /// only compiled ahead.
    const gl::Texture& develop_streaks(gl::PassRunner& runner, const Frame& frame, const gl::Texture& linear,
                                       const gl::Texture& ends, const gl::Texture* light);
    gl::Texture& canvas() { return display_; }
    /// Enlarges the picture, if it was drawn smaller.
    void upscale(gl::PassRunner& runner, glm::ivec2 size);

    /// See FinalMode::hold_display and fade_in.
    void hold(gl::PassRunner& runner);
    void fade_from_held(gl::PassRunner& runner, int frames_left);

    [[nodiscard]] const gl::Texture& display() const { return *shown_; }
    /// Waits for the GPU.
    [[nodiscard]] float metered_ev100() { return ev100_.current().download().front().r; }

private:
    void build_pyramid(gl::PassRunner& runner, const gl::Texture& linear);
    const gl::Texture& spread_bloom(gl::PassRunner& runner);
    void meter(gl::PassRunner& runner, const Frame& frame);

    gl::TexturePair taa_history_{{"anti-aliased picture", GL_RGB10_A2}};
    float frames_in_history_ = 0;
    std::vector<gl::Texture> pyramid_;
    std::vector<gl::Texture> bloom_;
    gl::TexturePair ev100_{{"metered exposure", GL_RGBA32F}};
    gl::Inputs analysis_;
    gl::Texture rays_{{"sun rays"}};
    gl::Texture streaks_{{"drops' light, developed"}};
    gl::Texture display_{{"display", GL_RGBA8}};
    gl::Texture enlarged_{{"display, enlarged", GL_RGBA8}};
    gl::Texture held_{{"display, held", GL_RGBA8}};
    const gl::Texture* shown_ = &display_;
};

}  // namespace virga
