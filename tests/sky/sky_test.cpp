// The sky, the sun and the night.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <numbers>

#include "render/scene/orientation.hpp"
#include "tests/support/gpu.hpp"

namespace virga::test {
namespace {

Scene clear_sky(std::vector<std::string> assignments = {}) {
    assignments.insert(assignments.begin(), {"terrain.enabled=false", "clouds.enabled=false", "fog.enabled=false"});
    return scene_with("", assignments);
}

// Luminances measured by Kider et al. (2014) at Ithaca, New York, on 2013-05-27 at 10:15, from the Apache-2.0 data set
// spectralskylight/sky-measurements-2014: every fifth sample that is over 30 degrees from the sun.
TEST(Sky, AgreesWithAMeasuredSky) {
    struct Sample {
        float azimuth, elevation, cd_m2;
    };
    const std::vector<Sample> measured{{348.75F, 12.12F, 3713}, {292.50F, 12.12F, 3894}, {236.25F, 12.12F, 3668},
                                       {180.00F, 12.12F, 4411}, {123.75F, 12.12F, 8210}, {67.50F, 12.12F, 7898},
                                       {11.25F, 12.12F, 4062},  {150.00F, 33.75F, 4173}, {225.00F, 33.75F, 1853},
                                       {300.00F, 33.75F, 1683}, {0.00F, 53.37F, 2040},   {247.50F, 53.37F, 1542},
                                       {45.00F, 53.37F, 3693},  {270.00F, 71.92F, 1800}};
    Scene scene = clear_sky({"sun={azimuth=107.6, elevation=49.16}", "ground.albedo=[0.05,0.1,0.03]",
                             "atmosphere={aerosol_optical_depth=0.065, aerosol_albedo=0.8, aerosol_anisotropy=0.7}"});
    const auto median_and_worst = [&] {
        std::vector<float> errors;
        for (const Sample& sample : measured) {
            scene.camera = {.position = {0, 300, 0}, .heading = sample.azimuth, .pitch = sample.elevation, .fov = 1};
            errors.push_back(std::abs(luminance(render_final(scene, {1, 1}).centre()) / sample.cd_m2 - 1));
        }
        std::ranges::sort(errors);
        return glm::vec2(errors[errors.size() / 2], errors.back());
    };
    const glm::vec2 errors = median_and_worst();
    EXPECT_LT(errors.x, 0.2F);
    EXPECT_LT(errors.y, 1.0F / 3);
    // The day's haze was not measured, and that much leaves the zenith dark; see docs/accuracy.md.
    scene.atmosphere.aerosol_optical_depth = 0.12F;
    const glm::vec2 hazier = median_and_worst();
    EXPECT_LT(hazier.x, 0.08F);
    EXPECT_LT(hazier.y, 0.25F);
}

TEST(Sky, TheSunsDiscCarriesItsIlluminanceThroughTheAir) {
    Scene scene = clear_sky({"sun={elevation=90, illuminance=1e5}", "camera={position=[0,1,0], pitch=90, fov=1}",
                             "atmosphere={aerosol_optical_depth=0.1, ozone=0}"});
    const double solid_angle = std::pow(glm::radians(1.0), 2);
    const double beer_lambert = 1e5 * std::exp(-0.1 - 0.013558 * 8);
    EXPECT_NEAR(render_final(scene, {64, 64}).mean().g * solid_angle, beer_lambert, 0.015 * beer_lambert);
}

TEST(Sky, TwilightFadesSteadilyAndStaysBlueOverhead) {
    float brighter = 1e9F;
    for (const float elevation : {10.0F, 2.0F, 0.0F, -2.0F, -4.0F, -5.9F, -6.1F, -8.0F, -12.0F}) {
        const glm::vec3 zenith = render_final(clear_sky({fmt::format("sun.elevation={}", elevation), "camera.pitch=90",
                                                         "moon.enabled=false", "stars.brightness=0"}),
                                              {1, 1})
                                     .centre();
        EXPECT_LT(luminance(zenith), std::exchange(brighter, luminance(zenith))) << elevation;
        EXPECT_GT(zenith.b, zenith.r) << elevation;
    }
}

TEST(Sky, TwilightsColourChangesSmoothly) {
    for (const char* look :
         {"camera={heading=240, pitch=70}", "camera={heading=240, pitch=25}", "camera={heading=150, pitch=45}"}) {
        Scene scene = clear_sky({look, "camera.fov=1", "moon.enabled=false", "stars.brightness=0"});
        std::vector<float> greenness;
        for (int step = 0; step < 26; ++step) {
            scene.sun.elevation = -3 - 0.3F * static_cast<float>(step);
            const glm::vec3 sky = render_final(scene, {1, 1}).centre();
            greenness.push_back(std::log(sky.g * sky.g / (sky.r * sky.b)));
        }
        for (std::size_t i = 2; i < greenness.size(); ++i)
            EXPECT_NEAR(greenness[i] - 2 * greenness[i - 1] + greenness[i - 2], 0, 0.04) << look << i;
    }
}

TEST(Sky, StarsShowOnlyAtNight) {
    const auto change_from_stars = [](const std::string& sun) {
        return psnr(display_final(clear_sky({sun, "camera.pitch=60", "stars.brightness=0"}), {128, 72}),
                    display_final(clear_sky({sun, "camera.pitch=60"}), {128, 72}));
    };
    EXPECT_GT(change_from_stars("sun.elevation=0"), 60);
    EXPECT_LT(change_from_stars("sun.elevation=-30"), 55);
}

TEST(Sky, TheMoonLightsTheGround) {
    const Scene scene =
        clear_sky({"sun.elevation=-40", "moon={elevation=90, illuminance=0.25}", "atmosphere.enabled=false",
                   "ground.albedo=[0.5,0.5,0.5]", "camera={pitch=-90, fov=1}"});
    EXPECT_NEAR(render_final(scene, {1, 1}).centre().g, 0.5 * 0.25 / std::numbers::pi, 4e-4);
}

TEST(Sky, ASmoothGradientHasNoBands) {
    // Undithered, a row of a narrow view of the sky would hold one level throughout.
    const Picture picture = display_final(clear_sky({"camera={pitch=50, fov=1}"}), {64, 8});
    int changes = 0;
    for (int x = 1; x < picture.size.x; ++x) changes += picture.at(x, 4).b != picture.at(x - 1, 4).b ? 1 : 0;
    EXPECT_GT(changes, 12);
}

TEST(Water, ReflectsTheSkyByFresnelsLaw) {
    Scene scene = clear_sky(
        {"water={enabled=true, level=0, waves=0, color=[0,0,0]}", "camera={position=[0,2,0], pitch=30, fov=1}"});
    const float sky = render_final(scene, {1, 1}).centre().g;
    scene.camera.pitch = -30;
    EXPECT_NEAR(render_final(scene, {1, 1}).centre().g / sky, 0.06, 0.012);  // at 60 degrees, for an index of 1.33
}

TEST(Water, MirrorsTheCloudsAllRound) {
    // Larger pixels would leave out the wisps that the reflection has.
    constexpr glm::ivec2 size{96, 48};
    constexpr int columns = 24;
    constexpr float reflectance = 0.21F;  // at 15 degrees above the water
    Scene scene = scene_with("", {"terrain.enabled=false", "fog.enabled=false", "camera={position=[0,2,0], fov=12}",
                                  "water={enabled=true, level=0, waves=0, color=[0,0,0]}", "sun.elevation=70"});
    for (const float heading : {45.0F, 135.0F, 225.0F, 315.0F}) {
        scene.camera.heading = heading;
        scene.camera.pitch = 15;
        const Picture sky = render_final(scene, size, DebugView::beauty, 4);
        scene.camera.pitch = -15;
        const Picture water = render_final(scene, size, DebugView::beauty, 4);
        float error = 0;
        for (int column = 0; column < columns; ++column) {
            glm::vec2 sums(0);
            for (int i = 0; i < 32; ++i)
                sums += glm::vec2(water.at(4 * column + i % 4, 20 + i / 4).r, sky.at(4 * column + i % 4, 20 + i / 4).r);
            error += std::abs(sums.x / (reflectance * sums.y) - 1) / columns;
        }
        EXPECT_LT(error, 0.2F) << heading;
    }
}

}  // namespace
}  // namespace virga::test
