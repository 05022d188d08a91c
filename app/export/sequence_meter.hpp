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
    int spacing_;
    std::map<int, float> measured_;
};

}  // namespace virga
