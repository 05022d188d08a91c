// From far above, where the picture holds day and night at once.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <glm/trigonometric.hpp>
#include <numbers>

#include "tests/support/gpu.hpp"

namespace virga::test {
namespace {

/// A deck from 2000 km, with the sun in the east, which is at the right.
Picture deck_from_orbit(float sun_elevation) {
    const Scene scene =
        scene_with("", {"camera={position=[0,2e6,0], pitch=-90, heading=0, fov=90}", "moon.enabled=false",
                        fmt::format("sun={{azimuth=90, elevation={}}}", sun_elevation),
                        "clouds.layers.0={type='stratocumulus', coverage=1, thickness=800}"});
    return render_final(scene, {48, 48});
}

TEST(FromOrbit, TheNightSideIsDark) {
    EXPECT_LT(luminance(deck_from_orbit(5).at(0, 24)), 0.1F);
}

// The sun's height at a place is the one below the camera, plus the angle between them at the planet's centre.
TEST(FromOrbit, EachPlaceHasItsOwnSun) {
    const auto at_the_east = [](const Picture& picture) {
        float sum = 0;
        for (int y = 20; y < 28; ++y) sum += luminance(picture.at(46, y)) / 8;
        return sum;
    };
    // There it is about 20 degrees higher, and a thick deck sends back about two thirds of what falls on it.
    for (const float elevation : {-7.0F, 0.0F, 10.0F}) {
        const float lambertian = 1.28e5F * std::sin(glm::radians(elevation + 20)) / std::numbers::pi_v<float>;
        const float share = at_the_east(deck_from_orbit(elevation)) / lambertian;
        EXPECT_GT(share, 0.35F) << elevation;
        EXPECT_LT(share, 0.9F) << elevation;
    }
}

}  // namespace
}  // namespace virga::test
