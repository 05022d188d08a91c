#pragma once

#include <functional>
#include <optional>

#include "render/clouds/cloud_field.hpp"
#include "render/clouds/cloud_renderer.hpp"
#include "render/fog/fog_renderer.hpp"
#include "render/fog/froxels.hpp"
#include "render/post/post_process.hpp"
#include "render/sky/sky.hpp"
#include "render/world/terrain_maps.hpp"
#include "render/world/world.hpp"

namespace virga {

/// One moment to draw.
struct Shot {
    Scene scene;  ///< With its keyframes applied.
    Drift drift;
    glm::ivec2 size{0};
    DebugView view = DebugView::beauty;

    static Shot of(const Scene& scene, double time, glm::ivec2 size, DebugView view = DebugView::beauty) {
        return {scene_at(scene, time), drift_at(scene, time), size, view};
    }
};

/// Draws scenes in the current OpenGL context. The window, `render` and `bench` all drive this.
class Renderer {
public:
    explicit Renderer(gl::ShaderReader read_shader = gl::read_embedded_shader);

    /// One real-time frame, `seconds` after the last, which it builds on.
    void draw_frame(const Shot& shot, float seconds);
    /// A full-resolution picture with no history. `on_sample` hears of each sample once it is submitted.
    void draw_final(const Shot& shot, int samples, const std::function<void()>& on_sample = {});
    void forget_history() { previous_.reset(); }

    /// Dithered sRGB.
    [[nodiscard]] const gl::Texture& display() const { return post_.display(); }
    /// Before exposure, bloom and tone mapping. A view of light is in units of `unit_cd_m2`.
    [[nodiscard]] const gl::Texture& linear() const { return post_.linear(); }
    [[nodiscard]] float unit_cd_m2() const { return unit_cd_m2_; }

    gl::PassRunner& runner() { return runner_; }
    [[nodiscard]] std::size_t gpu_memory_bytes();

private:
    void draw_linear(Frame& frame, DebugView view);
    [[nodiscard]] float trust_in_history(const Shot& shot) const;

    gl::PassRunner runner_;
    gl::Texture blue_noise_;
    Sky sky_;
    TerrainMaps terrain_;
    World world_;
    CloudField cloud_field_;
    CloudRenderer clouds_;
    Froxels froxels_;
    FogRenderer fog_;
    PostProcess post_;

    std::optional<Shot> previous_;
    int frame_index_ = 0;
    int shader_revision_ = 0;
    float unit_cd_m2_ = 1;
};

}  // namespace virga
