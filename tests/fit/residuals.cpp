#include "tests/fit/residuals.hpp"

#include <numeric>

namespace virga::test {
namespace {

constexpr int block = 4;

void add_blocks(std::vector<double>& residuals, std::span<const glm::dvec4> found, std::span<const glm::dvec4> wanted) {
    constexpr double weight_of_mean = 5;
    const glm::dvec4 total = std::accumulate(wanted.begin(), wanted.end(), glm::dvec4(0));
    for (const int channel : {0, 2}) {
        double mean = 0;
        for (std::size_t i = 0; i < found.size(); ++i) {
            const double difference = (found[i][channel] - wanted[i][channel]) / total[channel];
            mean += difference;
            if (wanted[i].a == 0) continue;
            // Bright blocks are the tracer's noisiest.
            const double level = wanted[i][channel] / total[channel] * total.a / wanted[i].a;
            residuals.push_back(difference * std::sqrt(total.a / wanted[i].a / std::max(level, 1.0)));
        }
        residuals.push_back(weight_of_mean * mean);
    }
}

/// Least squares alone would lower the contrast wherever the correlation is short, so the contrast counts by itself.
void add_relief(std::vector<double>& residuals, std::span<const double> found, std::span<const double> wanted,
                double true_relief) {
    constexpr double weight_of_band = 0.9;
    constexpr double weight_of_contrast = 2;
    constexpr double faintest = 0.045;  // Fainter relief is mostly the tracer's noise, and counts for less.
    constexpr std::size_t every = 5;    // The band is smooth.
    const double unit = std::max(true_relief, faintest);
    const auto count = static_cast<double>(found.size());
    for (std::size_t i = 0; i < found.size(); i += every)
        residuals.push_back(weight_of_band * (found[i] - wanted[i]) / (unit * std::sqrt(count / every)));
    const double relief = std::sqrt(std::inner_product(found.begin(), found.end(), found.begin(), 0.0) / count);
    residuals.push_back(weight_of_contrast * (relief - true_relief) / unit);
}

}  // namespace

ViewResiduals::ViewResiduals(const TracedView& view)
    : truth_(view.truth()), true_blocks_(block_sums(truth_, truth_, block)) {
    if (view.traces.size() < 2) return;
    true_band_ = relief_band(truth_);
    true_relief_ = relief_of(truth_, view.traces.front(), view.traces.back()).truth;
}

std::vector<double> ViewResiduals::of(const Picture& marched) const {
    std::vector<double> residuals;
    add_blocks(residuals, block_sums(marched, truth_, block), true_blocks_);
    if (!true_band_.empty()) add_relief(residuals, relief_band(marched), true_band_, true_relief_);
    return residuals;
}

std::vector<double> fog_residuals(const Picture& drawn, const Picture& traced) {
    constexpr glm::ivec2 blocks{8, 6};
    constexpr double allowed = 0.1;
    constexpr double block_weight = 0.15;
    const double mean = luminance(traced.mean());
    const double error = std::log(luminance(drawn.mean()) / mean) / allowed;
    // Over the mean alone, the few bright blocks of a lamp or a volume would outweigh whole scenes.
    double squares = 0;
    for (const glm::vec4& pixel : traced.pixels) squares += luminance(pixel) * luminance(pixel);
    const double usual = std::sqrt(squares / static_cast<double>(traced.pixels.size()));
    std::vector<double> residuals(std::size_t{blocks.x} * blocks.y);
    for (const auto& [picture, sign] : {std::pair{&drawn, 1.0}, {&traced, -1.0}}) {
        const double weight =
            sign * block_weight / allowed * blocks.x * blocks.y / (usual * picture->size.x * picture->size.y);
        for (int i = 0; i < picture->size.x * picture->size.y; ++i) {
            const glm::ivec2 pixel(i % picture->size.x, i / picture->size.x);
            const glm::uvec2 place(pixel * blocks / picture->size);
            residuals[place.y * blocks.x + place.x] += weight * luminance(picture->at(pixel.x, pixel.y));
        }
    }
    // A large error counts for more than its square.
    residuals.push_back(error * std::sqrt(std::hypot(error, 1.0)));
    return residuals;
}

}  // namespace virga::test
