#include "app/window/frame_pacer.hpp"

#include <algorithm>
#include <cmath>

namespace virga {
namespace {

constexpr int settling_frames = 48;
constexpr int final_samples = 16;
constexpr float least_scale = 0.25F;

bool same_shot(const Shot& a, const Shot& b) {
    return a.size == b.size && a.view == b.view && a.comparison == b.comparison && a.drift == b.drift &&
           same_values(a.scene, b.scene);
}

}  // namespace

void FramePacer::draw(Renderer& renderer, Shot shot, float seconds) {
    const int revision = renderer.runner().shaders().revision();
    const bool still = previous_ && same_shot(*previous_, shot) && revision == shader_revision_ &&
                       shot.comparison == Comparison::realtime_only;
    still_frames_ = still ? std::min(still_frames_ + 1, settling_frames + final_samples) : 0;
    previous_ = shot;
    shader_revision_ = revision;

    if (still_frames_ < settling_frames) {
        if (!still) adapt(seconds);
        shot.scene.quality.render_scale *= scale_;
        renderer.draw_frame(shot, seconds);
    } else if (!is_idle()) {
        const int sample = still_frames_ - settling_frames;
        shot.samples = final_samples;
        renderer.add_final_sample(shot, sample);
        // The first few samples are noisier than the real-time picture, which stays up until then.
        if (sample + 1 >= final_samples / 2) renderer.develop_final(shot);
    }
}

bool FramePacer::is_idle() const {
    return still_frames_ == settling_frames + final_samples;
}

void FramePacer::adapt(float seconds) {
    // A new scale costs the history, so it changes seldom, and only for a clear miss.
    constexpr int skipped_frames = 2;
    constexpr int measured_frames = 10;
    if (target_ms <= 0) scale_ = 1;
    if (target_ms <= 0 || ++frames_at_scale_ <= skipped_frames) return;
    mean_ms_ += 1000 * seconds / measured_frames;
    if (frames_at_scale_ < skipped_frames + measured_frames) return;

    const float load = std::exchange(mean_ms_, 0) / target_ms;
    frames_at_scale_ = 0;
    if (load > 1.1F || load < 0.75F)
        scale_ = std::clamp(std::round(20 * scale_ / std::sqrt(load * 1.08F)) / 20, least_scale, 1.0F);
}

}  // namespace virga
