#pragma once

#include <algorithm>

#include "render/frame/frame.hpp"

namespace virga {

/// Keeps the caches of light up with a sun that moves. A slow one has them redrawn over a few frames, so that they are
/// never more than a small angle behind. Where that would cost more, they are drawn whole in each frame, at half width.
class LightTracker {
public:
    /// The key light has turned by `turn_deg` since the last frame.
    void add_frame(float turn_deg) {
        share_ = turn_deg / most_lag_deg;
        const bool rushes = share_ > 1.0F / (coarse_divisor * coarse_divisor);
        coarse_frames_ = rushes ? held_frames : std::max(coarse_frames_ - 1, 0);
    }

    [[nodiscard]] LightRefresh refresh() const {
        return coarse_frames_ > 0 ? LightRefresh{1, coarse_divisor, share_} : LightRefresh{share_, 1, share_};
    }

private:
    /// A tenth of the sun's width: a cloud's shadow moves a few metres, and a sunset's light a few percent.
    static constexpr float most_lag_deg = 0.05F;
    static constexpr int coarse_divisor = 2;
    /// A hand pauses as it drags, and going back to full width costs a whole refresh.
    static constexpr int held_frames = 12;

    float share_ = 0;
    int coarse_frames_ = 0;
};

}  // namespace virga
