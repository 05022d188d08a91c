#pragma once

#include <algorithm>
#include <cmath>

namespace virga {

/// Turns the size of each frame's edit into how far history is trusted, and how fast cached light is drawn again.
/// A cut drops the one and redraws the other whole. A gradual change, as of a slider or a time-lapse, does neither.
class EditTracker {
public:
    /// `change` is the share of its range by which any value has moved; 1 for a cut.
    void add_frame(float change) {
        // Enough to begin the slowest map after the edit, and to finish it.
        constexpr float refreshes_after_edit = 4.1F;
        is_cut_ = change >= least_cut;
        const float pace = is_cut_ ? 0 : std::min(change / slider_step, 1.0F);
        refreshes_left_ -= refresh_share();
        if (pace >= pace_ || is_cut_ || refreshes_left_ <= 0) {
            pace_ = pace;
            refreshes_left_ = refreshes_after_edit;
        }
    }

    [[nodiscard]] bool is_cut() const { return is_cut_; }
    [[nodiscard]] float history_trust() const { return is_cut_ ? 0 : 1 - distrust_in_drag * pace_; }
    /// From 0, at rest, to 1 in a drag.
    [[nodiscard]] float pace() const { return pace_; }
    /// The share of each cached map to draw again in this frame.
    [[nodiscard]] float refresh_share() const { return is_cut_ ? 1 : share_in_drag * std::sqrt(pace_); }

private:
    static constexpr float least_cut = 0.025F;
    static constexpr float slider_step = 0.005F;  ///< What a drag of one pixel changes.
    static constexpr float distrust_in_drag = 0.08F;
    static constexpr float share_in_drag = 0.25F;

    bool is_cut_ = true;
    float pace_ = 0;
    float refreshes_left_ = 0;
};

}  // namespace virga
