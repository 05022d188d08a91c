#pragma once

#include <map>

#include "app/export/still_job.hpp"

namespace virga {

/// Automatic exposure for a sequence. It meters small pictures at fixed frames on both sides of a frame, drops any
/// lone flash among them, and runs a smooth curve through the rest. So a frame's exposure depends on the scene and its
/// number alone.
class SequenceMeter {
public:
    /// `adaptation` is in frames.
    explicit SequenceMeter(double adaptation);

    /// A frame that must be measured before this one's exposure is known.
    [[nodiscard]] std::optional<int> next_to_measure(int frame) const;
    void measure(Renderer& renderer, int frame, Shot shot, Projection projection);
    [[nodiscard]] float ev100_at(int frame) const;

private:
    struct Reading {
        float ev100 = 0;
        float level = 0;  ///< The mean of the picture developed so.
    };

    /// Changed so that the picture's mean follows that of the frames round it.
    [[nodiscard]] float steadied_ev100(int knot) const;

    int spacing_;
    int steadying_knots_;              ///< On each side.
    std::map<int, Reading> readings_;  ///< By knot: a frame's number over the spacing.
};

}  // namespace virga
