// From far above, where the picture holds day and night at once.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <cmath>
#include <glm/trigonometric.hpp>

#include "tests/support/gpu.hpp"

namespace virga::test {
namespace {

/// The luminance of an even deck at a place to the east, where the sun in the east is `sun_deg` high, seen 64 degrees
/// off its zenith.
float deck_seen_from(double altitude_m, double sun_deg) {
    constexpr double zenith_deg = 64;
    const double nadir_deg =
        glm::degrees(std::asin(std::sin(glm::radians(zenith_deg)) * planet_radius_m / (planet_radius_m + altitude_m)));
    // The sun is lower under the camera by the angle between the two places at the planet's centre.
    const Scene scene = scene_with(
        "", {fmt::format("camera={{position=[0,{},0], pitch={}, heading=90, fov=1}}", altitude_m, nadir_deg - 90),
             fmt::format("sun={{azimuth=90, elevation={}}}", sun_deg - (zenith_deg - nadir_deg)), "moon.enabled=false",
             "clouds.layers.0={type='uniform', thickness=800, extinction=0.04}"});
    return luminance(render_final(scene, {16, 16}).mean());
}

TEST(FromOrbit, EachPlaceHasItsOwnSun) {
    for (const double sun_deg : {14.0, 21.0, 40.0})
        EXPECT_NEAR(deck_seen_from(2000e3, sun_deg) / deck_seen_from(80e3, sun_deg), 1, 0.1) << sun_deg;
}

TEST(FromOrbit, TheNightSideIsDark) {
    const Scene scene =
        scene_with("", {"camera={position=[0,2e6,0], pitch=-47, heading=270, fov=2}", "moon.enabled=false",
                        "sun={azimuth=90, elevation=2}", "clouds.layers.0={type='stratocumulus', coverage=0.8}"});
    EXPECT_LT(luminance(render_final(scene, {16, 16}).mean()), 0.1F);
}

}  // namespace
}  // namespace virga::test
