#pragma once

#include "render/hosted_mode.hpp"
#include "render/reference_mode.hpp"
#include "render/scene_probe.hpp"

namespace virga {

/// The last picture that any mode drew.
class RenderOutput {
public:
    explicit RenderOutput(Pipeline& pipeline) : pipeline_(&pipeline) {}

    /// Dithered sRGB.
    [[nodiscard]] const gl::Texture& display() const { return pipeline_->post.display(); }
    /// Before exposure, bloom and tone mapping. In a view of light, 1 stands for `pre_exposure_cd_m2`.
    [[nodiscard]] const gl::Texture& linear() const { return pipeline_->view.composite().linear(); }
    [[nodiscard]] float pre_exposure_cd_m2() const { return pipeline_->pre_exposure_cd_m2; }
    /// One of Composite::layer_views.
    [[nodiscard]] const gl::Texture& layer(std::size_t index) const { return pipeline_->view.composite().layer(index); }
    /// It waits for the GPU.
    [[nodiscard]] float metered_ev100() const { return pipeline_->post.metered_ev100(); }
    /// Changes whenever anyone draws.
    [[nodiscard]] unsigned revision() const { return pipeline_->frames_begun; }

private:
    Pipeline* pipeline_;
};

/// Draws scenes in the current OpenGL context. The window, `render`, `bench` and the library all drive this. Its
/// modes share one Pipeline, and so all their cached textures.
class Renderer {
public:
    explicit Renderer(gl::ShaderReader read_shader = gl::read_embedded_shader,
                      gl::ProblemHandler on_problem = gl::throw_problem)
        : Renderer(std::make_shared<gl::PassRunner>(std::move(read_shader), std::move(on_problem))) {}
    explicit Renderer(std::shared_ptr<gl::PassRunner> runner)
        : pipeline_(std::make_unique<Pipeline>(std::move(runner))) {}

    RealtimeMode& realtime_mode() { return *realtime_; }
    FinalMode final_mode() { return {*pipeline_, *realtime_}; }
    ReferenceMode reference_mode() { return {*pipeline_, *realtime_}; }
    HostedMode& hosted_mode() { return hosted_; }

    [[nodiscard]] RenderOutput output() const { return RenderOutput(*pipeline_); }
    SceneProbe& probe() { return probe_; }
    [[nodiscard]] const SceneProbe& probe() const { return probe_; }
    gl::PassRunner& runner() { return pipeline_->runner; }

private:
    // On the heap, so that the pointers to them outlast a move.
    std::unique_ptr<Pipeline> pipeline_;
    std::unique_ptr<RealtimeMode> realtime_ = std::make_unique<RealtimeMode>(*pipeline_);
    HostedMode hosted_{*pipeline_, *realtime_};
    SceneProbe probe_{*pipeline_, *realtime_};
};

}  // namespace virga
