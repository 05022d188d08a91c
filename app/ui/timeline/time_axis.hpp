#pragma once

#include <algorithm>

#include "render/scene/animation.hpp"

namespace virga {

/// The stretch of time that the timeline shows, and where on the screen.
class TimeAxis {
public:
    /// Until it is zoomed or panned, it keeps the shot and its keys in view, but never changes during a drag.
    void lay_out(const Scene& scene, float left, float right, bool is_dragging) {
        left_ = left;
        right_ = std::max(right, left + 1);
        if (!is_fitted_ || is_dragging) return;
        constexpr double margin_share = 0.04;
        double first = scene.output.start_time();
        double last = std::max(scene.output.end_time(), first + scene.output.time_of(1));
        for (const Track& track : scene.tracks) {
            first = std::min(first, track.keys.front().time);
            last = std::max(last, track.keys.back().time);
        }
        first_s_ = first - margin_share * (last - first);
        span_s_ = (1 + 2 * margin_share) * (last - first);
    }

    void fit() { is_fitted_ = true; }

    void zoom(float about_x, double factor) {
        constexpr double shortest_s = 0.05;
        constexpr double longest_s = 1e6;
        const double fixed = time_at(about_x);
        span_s_ = std::clamp(span_s_ / factor, shortest_s, longest_s);
        first_s_ += fixed - time_at(about_x);
        is_fitted_ = false;
    }

    void pan(float pixels) {
        first_s_ = std::max(first_s_ - pixels * seconds_per_pixel(), -span_s_ / 2);
        is_fitted_ = false;
    }

    [[nodiscard]] float left() const { return left_; }
    [[nodiscard]] float right() const { return right_; }
    [[nodiscard]] double seconds_per_pixel() const { return span_s_ / (right_ - left_); }
    [[nodiscard]] double time_at(float x) const { return first_s_ + (x - left_) * seconds_per_pixel(); }
    [[nodiscard]] float x_of(double time) const {
        // A line much longer than the screen would be drawn badly.
        constexpr double farthest_px = 1e5;
        return left_ +
               static_cast<float>(std::clamp((time - first_s_) / seconds_per_pixel(), -farthest_px, farthest_px));
    }

private:
    double first_s_ = 0;
    double span_s_ = 1;
    float left_ = 0;
    float right_ = 1;
    bool is_fitted_ = true;
};

}  // namespace virga
