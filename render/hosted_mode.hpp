#pragma once

#include "render/realtime_mode.hpp"
#include "render/world/host_light.hpp"

namespace virga {

/// Draws real-time frames among a host program's geometry, and leaves the host to develop them.
class HostedMode {
public:
    /// Any may be null.
    struct Textures {
        const gl::Texture* depth = nullptr;
        gl::Texture* color = nullptr;  ///< Holds the host's geometry, and then the whole picture.
        gl::Texture* light = nullptr;
        gl::Texture* transmittance = nullptr;
    };

    /// See world/host_depth.glsl.
    struct DepthTerms {
        glm::vec2 terms{0};
        float far_depth = 1;
    };

    HostedMode(Pipeline& pipeline, RealtimeMode& realtime) : pipeline_(&pipeline), realtime_(&realtime) {}

    /// Brings the sky and `light` up to date. The frame lasts until the next call.
    const Frame& begin(Shot shot, float shadow_width_m);
    [[nodiscard]] const HostLight& light() const { return light_; }
    /// 1 in the targets stands for `white_cd_m2`.
    void finish(const Frame& frame, const Textures& textures, const DepthTerms& depth, float white_cd_m2);

private:
    Pipeline* pipeline_;
    RealtimeMode* realtime_;
    HostLight light_;
};

}  // namespace virga
