#include "app/export/sequence_meter.hpp"

#include <algorithm>

namespace virga {
namespace {

/// The curve spans four spacings.
constexpr double spacings_per_adaptation = 4;
constexpr int metered_height = 72;
/// Light does not depend on detail.
constexpr Quality metering_quality{.light_cells = 32, .shadow_size = 128, .froxel_slices = 32};

}  // namespace

SequenceMeter::SequenceMeter(double adaptation)
    : spacing_(std::max(static_cast<int>(std::lround(adaptation / spacings_per_adaptation)), 1)) {}

std::optional<int> SequenceMeter::next_to_measure(int frame) const {
    for (int knot = frame / spacing_ - 2; knot <= frame / spacing_ + 3; ++knot) {
        if (!measured_.contains(knot * spacing_)) return knot * spacing_;
    }
    return std::nullopt;
}

void SequenceMeter::measure(Renderer& renderer, int frame, Shot shot, Projection projection) {
    if (shot.size.y > metered_height)
        shot.size = {std::max(shot.size.x * metered_height / shot.size.y, 1), metered_height};
    shot.scene.quality = metering_quality;
    shot.scene.lightning.brightness = 0;
    StillJob small(std::move(shot), {.projection = projection, .samples = 1});
    while (!small.is_drawn()) small.step(renderer);
    small.finish(renderer);
    measured_[frame] = renderer.metered_ev100();
}

float SequenceMeter::ev100_at(int frame) const {
    const auto median_at = [&](int offset) {
        const int knot = (frame / spacing_ + offset) * spacing_;
        const auto [low, high] = std::minmax(measured_.at(knot - spacing_), measured_.at(knot + spacing_));
        return std::clamp(measured_.at(knot), low, high);
    };
    // A uniform cubic B-spline.
    const float t = static_cast<float>(frame % spacing_) / static_cast<float>(spacing_);
    const float s = 1 - t;
    return (s * s * s * median_at(-1) + (4 - 3 * t * t * (2 - t)) * median_at(0) +
            (4 - 3 * s * s * (2 - s)) * median_at(1) + t * t * t * median_at(2)) /
           6;
}

}  // namespace virga
