// What the fit of the heaps' constants makes small.
#pragma once

#include "tests/fit/traced_views.hpp"

namespace virga::test {

/// For a whole sky: red and blue in small blocks, which tell the sun's light from the sky's, and then their means. For
/// a close view, the relief at the pixel too.
class ViewResiduals {
public:
    explicit ViewResiduals(const TracedView& view);

    [[nodiscard]] std::vector<double> of(const Picture& marched) const;

private:
    Picture truth_;
    std::vector<glm::dvec4> true_blocks_;
    std::vector<double> true_band_;  ///< Empty for a whole sky.
    double true_relief_ = 0;
};

/// For fog: the error of the whole picture's mean, and with less weight those of its blocks.
std::vector<double> fog_residuals(const Picture& drawn, const Picture& traced);

}  // namespace virga::test
