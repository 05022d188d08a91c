#include "app/export/sequence_meter.hpp"

#include <algorithm>

namespace virga {
namespace {

/// The curve spans four spacings.
constexpr double spacings_per_adaptation = 4;
/// A change in the picture's mean, as when the sun comes into view, is spread over this many frames on each side.
constexpr int steadying_frames = 12;
/// About how many stops that mean moves for a stop of exposure.
constexpr float level_response = 0.4F;
constexpr float darkest_level = 0.02F;
constexpr int metered_height = 72;
/// Light does not depend on detail.
constexpr Quality metering_quality{.light_cells = 32, .shadow_size = 128, .froxel_slices = 32};

}  // namespace

SequenceMeter::SequenceMeter(double adaptation)
    : spacing_(std::max(static_cast<int>(std::lround(adaptation / spacings_per_adaptation)), 1)),
      steadying_knots_(steadying_frames / spacing_) {}

std::optional<int> SequenceMeter::next_to_measure(int frame) const {
    for (int offset = -2 - steadying_knots_; offset <= 3 + steadying_knots_; ++offset) {
        if (!readings_.contains(frame / spacing_ + offset)) return (frame / spacing_ + offset) * spacing_;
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
    const Image<glm::u8vec3> developed = small.finish(renderer).display;
    const std::span pixels(developed.data(),
                           static_cast<std::size_t>(developed.size().x) * static_cast<std::size_t>(developed.size().y));
    float sum = 0;
    for (const glm::u8vec3 pixel : pixels) sum += glm::dot(glm::vec3(pixel), {0.2126F, 0.7152F, 0.0722F});
    readings_[frame / spacing_] = {renderer.output().metered_ev100(),
                                   sum / 255 / static_cast<float>(pixels.size()) + darkest_level};
}

float SequenceMeter::steadied_ev100(int knot) const {
    glm::vec2 sum(0);
    for (int offset = -steadying_knots_; offset <= steadying_knots_; ++offset)
        sum += static_cast<float>(steadying_knots_ + 1 - std::abs(offset)) *
               glm::vec2(readings_.at(knot + offset).level, 1);
    const Reading& own = readings_.at(knot);
    return own.ev100 + std::log2(own.level * sum.y / sum.x) / level_response;
}

float SequenceMeter::ev100_at(int frame) const {
    const auto median_at = [&](int offset) {
        const int knot = frame / spacing_ + offset;
        const std::pair<float, float> sides = std::minmax({steadied_ev100(knot - 1), steadied_ev100(knot + 1)});
        return std::clamp(steadied_ev100(knot), sides.first, sides.second);
    };
    // A uniform cubic B-spline.
    const float t = static_cast<float>(frame % spacing_) / static_cast<float>(spacing_);
    const float s = 1 - t;
    return (s * s * s * median_at(-1) + (4 - 3 * t * t * (2 - t)) * median_at(0) +
            (4 - 3 * s * s * (2 - s)) * median_at(1) + t * t * t * median_at(2)) /
           6;
}

}  // namespace virga
