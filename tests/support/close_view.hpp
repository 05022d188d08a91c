// Close views of random clouds, and how well real-time lighting gives their relief.
#pragma once

#include "tests/support/judged_sky.hpp"

namespace virga::test {

/// A square view, `side` pixels wide, of a random cloud, with pixels 10 to 30 m wide on it. Successive seeds go round
/// the kinds of cloud, and round light from the front, the side and behind.
JudgedSky close_view(Renderer& framer, int seed, int side);

/// The dense tower of the preset `towering`, for a picture 96 pixels a side.
JudgedSky preset_tower();

/// Luminance blurred by 2 pixels less that blurred by 6, over its mean: the light and shade of billows.
std::vector<double> relief_band(const Picture& picture);

struct Relief {
    double truth = 0;        ///< The root mean square of the true band.
    double contrast = 0;     ///< The picture's, over that.
    double correlation = 0;  ///< With the true band.
};

/// The two traces have different seeds, so their noise drops out of their product.
Relief relief_of(const Picture& picture, const Picture& first_trace, const Picture& second_trace);

}  // namespace virga::test
