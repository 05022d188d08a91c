// A step's closed form, against the sum that it stands for.
#include <gtest/gtest.h>

#include "tests/support/gpu.hpp"

namespace virga::test {
namespace {

TEST(Preintegration, IsTheMeanOfTheDensityAlongAStep) {
    constexpr int cases = 15 * 15;
    const std::vector<glm::vec4> means = probe({"clouds/shapes/body.glsl"}, R"(
        Body from = Body(0.05, 9.0 * float(i % 15 - 5), 40.0, 0.0);
        Body to = Body(0.05, 9.0 * float(i / 15 - 5), 40.0, 0.0);
        float sum = 0.0;
        for (int j = 0; j < 500; ++j)
            sum += extinction_of(Body(0.05, mix(from.depth, to.depth, (float(j) + 0.5) / 500.0), 40.0, 0.0));
        return vec4(mean_extinction_between(from, to), sum / 500.0, 0.0, 0.0);)",
                                               cases);
    for (const glm::vec4 mean : means) EXPECT_NEAR(mean.x, mean.y, 1e-4);
    // From the surface to 36 m, which is 0.9 of the edge.
    EXPECT_NEAR(means.at(9 * 15 + 5).x, 0.05 * 0.81 / 3, 1e-6);
}

}  // namespace
}  // namespace virga::test
