// The cloud model: weather, placed clouds, shadows and light.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <glm/trigonometric.hpp>

#include "app/editor/weather_brush.hpp"
#include "tests/support/sky_views.hpp"

namespace virga::test {
namespace {

TEST(Weather, CoverageIsTheShareOfTheGroundUnderCloud) {
    for (const char* type : {"stratocumulus", "cumulus"}) {
        for (const float coverage : {0.0F, 0.25F, 0.6F, 1.0F}) {
            const Scene scene =
                sky_only({fmt::format("clouds.layers.0={{type='{}', coverage={}, thickness=900}}", type, coverage)});
            const float covered = 1 - from_above(scene, 70e3F).mean().r;
            EXPECT_NEAR(covered, coverage, coverage == 0 || coverage == 1 ? 0.01F : 0.13F) << type;
        }
    }
}

TEST(Weather, TheDefaultPresetCoversAThirdToAHalfOfItsSky) {
    const Scene scene = scene_with("cumulus");
    const Picture cloud = render_final(scene, {192, 108}, DebugView::cloud_transmittance);
    const Picture depth = render_final(scene, {192, 108}, DebugView::depth);
    glm::vec2 sky(0);
    for (std::size_t i = 0; i < cloud.pixels.size(); ++i) {
        if (depth.pixels[i].r == 0) sky += glm::vec2(1 - cloud.pixels[i].r, 1);
    }
    EXPECT_GT(sky.x / sky.y, 1 / 3.0);
    EXPECT_LT(sky.x / sky.y, 0.5);
    EXPECT_GT(sky.y / static_cast<float>(cloud.pixels.size()), 2 / 3.0);
}

TEST(Weather, AnImageLiesWithNorthAtItsTopAndDriftsDownwind) {
    WeatherImage image{{16, 16}, true, std::vector(256, glm::vec3(0))};
    for (const std::size_t texel : {3U * 16 + 11, 3U * 16 + 12, 4U * 16 + 11, 4U * 16 + 12})
        image.texels[texel] = glm::vec3(1);
    Scene scene = sky_only({"clouds.layers.0.weather_size=40000", "wind={speed=10, direction=0}"});
    scene.clouds.layers[0].painting = std::make_shared<WeatherImage>(image);
    const Picture now = from_above(scene, 40e3F);
    EXPECT_LT(now.at(72, 72).r, 0.01F);
    EXPECT_GT(now.mean().r, 0.95F);
    EXPECT_LT(from_above(scene, 40e3F, 2000).at(72, 24).r, 0.01F);
}

TEST(Weather, AFirstStrokeLandsWhereItIsAimedAndMovesNoOtherCloud) {
    Scene scene = sky_only({"clouds.layers.0.offset=[9000,-21000]"});
    const Picture before = from_above(scene, 48e3F);
    CloudLayer& layer = scene.clouds.layers[0];
    const glm::vec2 north_east = weather_map_position(layer, {0, 0}, {12e3, -12e3});
    for (const float value : {1.0F, 0.0F}) {
        paint_weather(layer, renderer(), {}, {.value = value, .radius_m = 2500, .strength = 1}, north_east, north_east);
        const Picture after = from_above(scene, 48e3F);
        EXPECT_NEAR(after.at(72, 72).r, 1 - value, 0.01F);
        float change = 0;
        for (int y = 0; y < 96; ++y) {
            for (int x = 0; x < 48; ++x) change += std::abs(after.at(x, y).r - before.at(x, y).r) / (96 * 48);
        }
        EXPECT_LT(change, 0.02F);
    }
}

TEST(Weather, DoesNotRepeatFromTileToTile) {
    Scene scene = sky_only();
    const Picture here = from_above(scene, 30e3F);
    scene.clouds.layers[0].offset.x = 32 * 2400;
    EXPECT_LT(psnr(here, from_above(scene, 30e3F)), 9);
}

TEST(Weather, FrontsVaryTheCoverFarAwayAndNotNearBy) {
    Scene scene = sky_only();
    const auto spread_of_cover = [&] {
        const Picture picture = from_above(scene, 600e3F);
        std::array<float, 36> covers{};
        for (std::size_t i = 0; i < picture.pixels.size(); ++i)
            covers.at(i / 96 / 16 * 6 + i % 96 / 16) += (1 - picture.pixels[i].r) / 256;
        return std::ranges::max(covers) - std::ranges::min(covers);
    };
    const Picture near = from_above(scene, 30e3F);
    const float even = spread_of_cover();
    scene.clouds.layers[0].fronts = 1;
    EXPECT_GT(spread_of_cover(), 2 * even);
    EXPECT_GT(correlation(from_above(scene, 30e3F), near), 0.999);
}

TEST(Weather, RainHangsBelowTheBaseAndVirgaStopsShort) {
    Scene scene = sky_only(
        {"clouds.layers.0={coverage=1, base=3000, precipitation=1, rain_reach=0.4}", "camera={pitch=0, fov=1}"});
    const auto sideways_at = [&](float altitude) {
        scene.camera.position.y = altitude;
        scene.camera.pitch = -20;
        return render_final(scene, {4, 4}, DebugView::cloud_transmittance).mean().r;
    };
    EXPECT_LT(sideways_at(2700), 0.95F);
    EXPECT_EQ(sideways_at(1500), 1);
}

TEST(PlacedClouds, AddACloudThatCastsAShadowAndClearAHole) {
    Scene scene = sky_only({"clouds.layers.0.coverage=0",
                            "clouds.placed.0={position=[5000,2500,0], size=[4000,2000,4000]}", "sun.elevation=90"});
    const Picture added = from_above(scene, 20e3F);
    EXPECT_LT(added.at(72, 48).r, 0.01F);
    EXPECT_EQ(added.at(24, 48).r, 1);

    const auto ground_at = [&](float east) {
        scene.camera = {.position = {east, 100, 0}, .pitch = -90, .fov = 1};
        return luminance(render_final(scene, {1, 1}).centre());
    };
    EXPECT_LT(ground_at(5000), 0.3F * ground_at(-5000));

    set(scene, "clouds.layers.0.coverage", 1);
    set(scene, "clouds.placed.0.mode", "clear");
    set(scene, "clouds.placed.0.size", glm::vec3(4000, 9000, 4000));
    const Picture cleared = from_above(scene, 20e3F);
    EXPECT_EQ(cleared.at(72, 48).r, 1);
    EXPECT_LT(cleared.at(24, 48).r, 0.01F);
}

TEST(PlacedClouds, StopAtGeometryInsideThem) {
    Scene scene =
        sky_only({"clouds.layers.0={coverage=0, extinction=0.002}", "camera={position=[0,2500,0], pitch=0, fov=1}",
                  "clouds.placed.0={shape='box', position=[0,2500,0], size=[6000,3000,6000]}",
                  "props.0={position=[0,2500,-305], size=[100,100,10]}"});
    EXPECT_NEAR(render_final(scene, {3, 3}, DebugView::cloud_transmittance).centre().r, std::exp(-0.002 * 300), 0.03);
}

TEST(CloudLight, OneLayerShadesAnother) {
    Scene scene = sky_only(
        {"clouds.layers.0={type='uniform', base=1000, thickness=200}", "camera={position=[0,1500,0], pitch=-90}"});
    const float open = luminance(render_final(scene, {4, 4}).mean());
    scene.clouds.layers.push_back(scene.clouds.layers[0]);
    scene.clouds.layers[1].base = 3000;
    scene.clouds.layers[1].thickness = 800;
    EXPECT_LT(luminance(render_final(scene, {4, 4}).mean()), 0.3F * open);
}

// A black sheet runs through a tower. From below, only the part under the sheet may show; from above, the part over it.
TEST(CloudLight, MediaThatOverlapAreSeenInTheirTrueOrder) {
    Scene scene =
        sky_only({"atmosphere.enabled=false", "clouds.layers.0={coverage=0, base=1000, thickness=4000}",
                  "sun.azimuth=180", "clouds.placed.0={shape='box', position=[0,3000,-5000], size=[3000,4000,3000]}",
                  "clouds.layers.1={type='uniform', base=2500, thickness=100, extinction=0.2, albedo=0}"});
    const auto toward = [&](float from, float altitude) {
        scene.camera = {.position = {0, from, 0}, .pitch = glm::degrees(std::atan((altitude - from) / 3500)), .fov = 2};
        return luminance(render_final(scene, {4, 4}).mean());
    };
    const float sunlit = toward(6000, 4000);
    EXPECT_GT(sunlit, 1e4F);
    EXPECT_LT(toward(500, 4000), 1e-4F * sunlit);
    EXPECT_LT(toward(6000, 1500), 1e-4F * sunlit);
    EXPECT_LT(toward(500, 1500), 0.02F * sunlit);
}

TEST(CloudLight, ASunlitCloudLightsItsNeighboursShadedSide) {
    Scene scene =
        sky_only({"atmosphere.enabled=false", "ground.albedo=[0,0,0]", "clouds.layers.0.coverage=0",
                  "sun={azimuth=0, elevation=45}",
                  "clouds.placed.0={shape='box', position=[0,2500,-2200], size=[6000,2000,3000], keep_shape=1}",
                  "camera={position=[0,2000,0], pitch=0, fov=20}"});
    const float alone = luminance(render_final(scene, {8, 8}).mean());
    scene.clouds.placed.push_back(scene.clouds.placed.front());
    scene.clouds.placed.back().position.z *= -1;
    EXPECT_GT(luminance(render_final(scene, {8, 8}).mean()), 1.5F * alone);
}

TEST(CloudLight, AStormsBaseIsDarkAndGrey) {
    Scene scene = scene_with("storm", {"clouds.layers.0={coverage=0.9, precipitation=0.3, offset=[-55000,-25500]}",
                                       "camera.heading=43", "sun.azimuth=316", "camera.pitch=60", "sun.elevation=40"});
    const glm::vec3 base = render_final(scene, {16, 16}).mean();
    scene.clouds.enabled = false;
    const glm::vec3 sky = render_final(scene, {16, 16}).mean();
    EXPECT_LT(luminance(base), 0.5F * luminance(sky));
    EXPECT_LT(base.b / base.r, 1.5F);
}

TEST(CloudLight, AFinalPictureOwesNothingToEarlierFrames) {
    const Scene scene = scene_with("cumulus", {"quality.light_cells=32"});
    const Picture first = render_final(scene, {24, 16}, DebugView::beauty, 1, 300);
    display_realtime(scene, {24, 16}, 20, 300);
    EXPECT_EQ(render_final(scene, {24, 16}, DebugView::beauty, 1, 300).pixels, first.pixels);
}

TEST(CloudLight, HighCloudIsStillRedAfterTheGroundIsDark) {
    Scene scene = sky_only({"sun.elevation=-2", "clouds.layers.0={type='uniform', thickness=200, extinction=0.0001}",
                            "camera={position=[0,10,0], heading=240, pitch=20, fov=2}"});
    const auto redness_at = [&](float base) {
        scene.clouds.layers[0].base = base;
        const glm::vec3 light = render_final(scene, {4, 4}, DebugView::cloud_light).mean();
        return light.r / light.b;
    };
    EXPECT_GT(redness_at(10000), 1.3F);
    EXPECT_LT(redness_at(1000), 0.9F);
}

TEST(CloudLight, AfterSunsetADeckIsLitOnlyThroughAGapBeyondTheHorizon) {
    Scene scene = scene_with(
        "sunset", {"terrain.enabled=false", "water.enabled=false", "clouds.layers.0.coverage=1", "camera.pitch=30"});
    const glm::vec3 with_gap = render_final(scene, {16, 9}, DebugView::cloud_light).mean();
    scene.clouds.placed.front().position *= glm::vec3(-1, 1, -1);
    const glm::vec3 without = render_final(scene, {16, 9}, DebugView::cloud_light).mean();
    EXPECT_GT(with_gap.r, with_gap.b);
    EXPECT_LT(without.r, without.b);
}

TEST(CloudLight, OvercastTurnsTheHazeGrey) {
    Scene scene = sky_only(
        {"ground.albedo=[0,0,0]", "camera={position=[0,500,0], pitch=-3, fov=1}", "clouds.layers.0.coverage=0"});
    const glm::vec3 clear = render_final(scene, {4, 4}).mean();
    scene.clouds.layers[0].coverage = 1;
    const glm::vec3 overcast = render_final(scene, {4, 4}).mean();
    EXPECT_LT(overcast.g, 0.6F * clear.g);
    EXPECT_LT(overcast.b / overcast.r, clear.b / clear.r);
}

TEST(Flight, ClimbingThroughALayerNeverPops) {
    Scene scene = sky_only({"clouds.layers.0={coverage=0.5, thickness=600}", "exposure.mode=manual", "camera.pitch=0"});
    for (int altitude = 1000; altitude < 2800; altitude += 150) {
        scene.camera.position.y = static_cast<float>(altitude);
        const Picture below = display_final(scene, {48, 27});
        scene.camera.position.y += 1;
        EXPECT_GT(psnr(below, display_final(scene, {48, 27})), 30) << altitude;
    }
}

TEST(Flight, FromOrbitTheEarthIsRightlyExposedAndSpaceIsBlack) {
    for (const float altitude : {400e3F, 2000e3F}) {
        const float dip = glm::degrees(std::acos(planet_radius_m / (planet_radius_m + altitude)));
        Scene scene = scene_with(
            "cumulus", {fmt::format("camera={{position=[0,{},0], pitch={}, fov=40}}", altitude, -dip), "post.bloom=0"});
        const Picture picture = display_final(scene, {64, 36}, 2);
        float earth = 0;
        for (int x = 0; x < 64; ++x) earth += luminance(picture.at(x, 3)) / 64;
        EXPECT_GT(earth, 0.3F) << altitude;
        EXPECT_LT(earth, 0.85F) << altitude;
        // A tenth of the picture above the limb, which is within a froxel of it.
        EXPECT_LT(luminance(picture.at(32, 22)), 0.1F) << altitude;
    }
}

TEST(Flight, FarFromTheOriginAndAfterAMonthNothingJumps) {
    Scene scene = scene_with("cumulus", {"camera.position=[200000,1700,-200000]", "wind.speed=10"});
    constexpr double month = 30 * 86400;
    // At the second time the weather map has drifted a whole number of tiles and a half, where its offset wraps.
    for (const double time : {month, (200000 + 38400.0) / 10}) {
        EXPECT_GT(psnr(display_final(scene, {96, 54}, 2, time - 0.01), display_final(scene, {96, 54}, 2, time + 0.01)),
                  36)
            << time;
    }
}

}  // namespace
}  // namespace virga::test
