#pragma once

#include "render/renderer.hpp"

namespace virga {

/// Decides how much to draw for each of the window's frames. A still view is drawn in real time until its history is
/// full, then replaced by the final picture, and then not drawn at all. A moving one may be scaled to a frame time.
class FramePacer {
public:
    /// 0 for none.
    float target_ms = 0;

    void draw(Renderer& renderer, Shot shot, float seconds);
    /// Whether the picture is final, so that the window may sleep until something happens.
    [[nodiscard]] bool is_idle() const;
    /// Something else has used the renderer.
    void restart() {
        previous_.reset();
        still_frames_ = 0;
    }
    [[nodiscard]] float scale() const { return scale_; }

private:
    void adapt(float seconds);

    std::optional<Shot> previous_;
    int shader_revision_ = 0;
    int still_frames_ = 0;
    float scale_ = 1;
    float mean_ms_ = 0;
    int frames_at_scale_ = 0;
};

}  // namespace virga
