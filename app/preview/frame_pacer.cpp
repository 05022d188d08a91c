#include "app/preview/frame_pacer.hpp"

#include <algorithm>
#include <cmath>

#include "render/gl/work_clock.hpp"

namespace virga {
namespace {

constexpr int settling_frames = 48;
constexpr int final_samples = 16;
constexpr int fade_frames = 8;
constexpr float least_scale = 0.25F;

bool same_shot(const Shot& a, const Shot& b) {
    return a.size == b.size && a.view == b.view && a.comparison == b.comparison && same_moment(a, b);
}

/// How long a frame may take that does more than real time: short enough that the panels still answer at once.
float patience_ms(float frame_ms) {
    return std::max(50.0F, 2 * frame_ms);
}

}  // namespace

FramePacer::FramePacer()
    : FramePacer([clock = std::make_shared<gl::WorkClock>(gl::tuning_of_driver())](const std::function<void()>& work) {
          clock->time(work);
          return clock->take_ms();
      }) {}

void FramePacer::draw(Renderer& renderer, Shot shot, float seconds) {
    gl::PassRunner& runner = renderer.runner();
    if (runner.shaders().pending() > 0) return;
    const int revision = runner.shaders().revision();
    const bool is_still = previous_ && same_shot(*previous_, shot) && revision == shader_revision_ &&
                          renderer.output().revision() == output_revision_ &&
                          shot.comparison == Comparison::realtime_only;
    previous_ = shot;
    shader_revision_ = revision;
    if (!is_still) {
        still_frames_ = 0;
        is_final_ = false;
        tiled_.reset();
        fade_frames_left_.reset();
    }
    if (is_final_) return;

    is_current_ = runner.without_waiting_for_shaders([&] {
        ++still_frames_ <= settling_frames ? draw_realtime(renderer, std::move(shot), seconds, is_still)
                                           : refine(renderer, std::move(shot));
    });
    output_revision_ = renderer.output().revision();
    is_final_ = is_final_ && is_current_;
}

void FramePacer::draw_realtime(Renderer& renderer, Shot shot, float seconds, bool is_still) {
    constexpr glm::vec2 lookups_range{1 << 16, 1 << 28};
    constexpr float smoothing = 0.2F;
    if (const std::optional<float> ms = work_ms_; ms && is_current_) {
        if (shot.comparison != Comparison::realtime_only) {
            lookups_ = std::clamp(lookups_ * std::clamp(patience_ms(frame_ms_) / *ms, 0.5F, 1.2F), lookups_range.x,
                                  lookups_range.y);
        } else {
            frame_ms_ = std::min(std::lerp(frame_ms_, *ms, smoothing), *ms);
            if (!is_still) adapt_scale(*ms);
        }
    }
    shot.scene.quality.render_scale *= scale_;
    shot.lookups = static_cast<int>(lookups_);
    work_ms_ = stopwatch_([&] { renderer.realtime_mode().draw(std::move(shot), seconds); });
    renderer.probe().note_sightings();
}

double FramePacer::seconds_per_frame(glm::ivec2 size) const {
    if (!previous_) return 0;
    const glm::dvec2 larger =
        glm::dvec2(size) / (glm::dvec2(previous_->size) * double{scale_ * previous_->scene.quality.render_scale});
    return 1e-3 * frame_ms_ * larger.x * larger.y;
}

void FramePacer::refine(Renderer& renderer, Shot shot) {
    const int sample = still_frames_ - settling_frames - 1;
    const float scale = scale_ * shot.scene.quality.render_scale;
    const float share = patience_ms(frame_ms_) / (frames_per_sample * frame_ms_ / (scale * scale) + 1e-3F);
    if (fade_frames_left_) {
        fade_in(renderer);
        return;
    }
    if (sample == 0) renderer.final_mode().hold_display();
    if (sample == 0 && share < 1) {
        constexpr float smallest_tile = 96;
        const float side = std::max(std::sqrt(share * static_cast<float>(shot.size.x * shot.size.y)), smallest_tile);
        tiled_.emplace(shot, StillSettings{.samples = final_samples, .tile_size = static_cast<int>(side)});
    }
    if (tiled_) {
        tiled_->step(renderer);
        if (!tiled_->is_drawn()) return;
        tiled_->show(renderer);
    } else {
        shot.samples = final_samples;
        renderer.final_mode().add_sample(shot, sample);
        if (sample + 1 < final_samples) return;
        renderer.final_mode().develop(shot);
    }
    fade_frames_left_ = fade_frames;
    fade_in(renderer);
}

void FramePacer::fade_in(Renderer& renderer) {
    const int left = fade_frames_left_.value_or(1) - 1;
    renderer.final_mode().fade_in(left);
    fade_frames_left_ = left;
    is_final_ = left == 0;
}

void FramePacer::adapt_scale(float work_ms) {
    // A new scale blurs the history, so it changes seldom, and only for a clear miss.
    constexpr int skipped_frames = 2;
    constexpr int measured_frames = 10;
    if (target_ms <= 0) scale_ = 1;
    if (target_ms <= 0 || ++frames_at_scale_ <= skipped_frames) return;
    mean_ms_ += work_ms / measured_frames;
    if (frames_at_scale_ < skipped_frames + measured_frames) return;

    const float load = std::exchange(mean_ms_, 0) / target_ms;
    frames_at_scale_ = 0;
    if (load > 1.1F || load < 0.75F)
        scale_ = std::clamp(std::round(20 * scale_ / std::sqrt(load * 1.08F)) / 20, least_scale, 1.0F);
}

}  // namespace virga
