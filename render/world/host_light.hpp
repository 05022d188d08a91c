#pragma once

#include <glm/mat4x4.hpp>

#include "render/frame/frame.hpp"
#include "render/gl/passes/pass_runner.hpp"
#include "render/gl/readback.hpp"

namespace virga {

/// The sky's light, in forms that a host's own shaders can use.
class HostLight {
public:
    struct Reads {
        const SkyInputs& sky;
        const TerrainInputs& terrain;
        const CloudShadeInputs& clouds;
    };

    /// The shadow covers `shadow_width_m` round the camera.
    void update(gl::PassRunner& runner, const Frame& frame, const Reads& reads, float shadow_width_m);

    // As world/host_light.frag and host_shadow.frag describe them.
    [[nodiscard]] glm::vec3 key_illuminance_lx() const { return measured_.at(0); }
    [[nodiscard]] glm::vec3 ambient_cd_m2(std::size_t coefficient) const { return measured_.at(1 + coefficient); }
    [[nodiscard]] const gl::Texture& shadow() const { return shadow_; }
    /// From a point of the scene to the shadow's coordinates, and to kilometres toward the light.
    [[nodiscard]] const glm::mat4& to_shadow() const { return to_shadow_; }

private:
    void measure(gl::PassRunner& runner, const Frame& frame, const Reads& reads);
    void draw_shadow(gl::PassRunner& runner, const Frame& frame, const Reads& reads, float width_m);

    gl::Texture light_{{"light for a host", GL_RGBA32F}};
    gl::Readback readback_;
    std::vector<glm::vec4> measured_;
    gl::Texture shadow_{{"cloud shadow for a host"}};
    glm::mat4 to_shadow_{1};
};

}  // namespace virga
