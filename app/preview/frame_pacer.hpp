#pragma once

#include "app/export/still_job.hpp"

namespace virga {

/// Decides how much to draw for each of the window's frames, by how long the last took. A still view is drawn in real
/// time until its history is full, then faded into the final picture, and then not drawn at all. A moving one may be
/// scaled to a frame time. No frame waits for a shader: the last picture stays up while one is compiled.
class FramePacer {
public:
    /// Runs some work, and gives the time of the latest that has finished, if any has.
    using Stopwatch = std::function<std::optional<float>(const std::function<void()>& work)>;

    /// About how many real-time frames' work one sample of a final picture is.
    static constexpr float frames_per_sample = 10;

    FramePacer();
    explicit FramePacer(Stopwatch stopwatch) : stopwatch_(std::move(stopwatch)) {}

    /// 0 for none.
    float target_ms = 0;

    void draw(Renderer& renderer, Shot shot, float seconds);
    /// Whether the picture is final, so that the window may sleep until something happens.
    [[nodiscard]] bool is_idle() const { return is_final_; }
    /// Whether the renderer's picture is of the last shot.
    [[nodiscard]] bool is_current() const { return is_current_; }
    /// Whether it is, and nothing else has used the renderer since.
    [[nodiscard]] bool has_drawn_last(const Renderer& renderer) const {
        return is_current_ && renderer.output().revision() == output_revision_;
    }
    /// About how long a real-time frame of that size would take, by what the view's have.
    [[nodiscard]] double seconds_per_frame(glm::ivec2 size) const;
    [[nodiscard]] float scale() const { return scale_; }

private:
    void draw_realtime(Renderer& renderer, Shot shot, float seconds, bool is_still);
    void refine(Renderer& renderer, Shot shot);
    void fade_in(Renderer& renderer);
    void adapt_scale(float work_ms);

    std::optional<Shot> previous_;
    int shader_revision_ = 0;
    unsigned output_revision_ = 0;  ///< After this last drew, so that it sees when something else has.
    int still_frames_ = 0;
    std::optional<int> fade_frames_left_;  ///< Set once the final picture is drawn.
    bool is_final_ = false;
    bool is_current_ = false;
    std::optional<StillJob> tiled_;

    Stopwatch stopwatch_;
    std::optional<float> work_ms_;
    float frame_ms_ = 0;  ///< Of real time, without the tracer.
    float lookups_ = 1 << 20;
    float scale_ = 1;
    float mean_ms_ = 0;
    int frames_at_scale_ = 0;
};

}  // namespace virga
