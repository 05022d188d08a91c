// Drops and flakes round the camera, and what they leave on the ground.
#include <gtest/gtest.h>

#include <glm/trigonometric.hpp>

#include "render/io/scene/scene_reader.hpp"
#include "tests/support/sky_views.hpp"

namespace virga::test {
namespace {

constexpr glm::ivec2 drops_view{128, 96};

/// Steady rain in still air, seen against black ground.
Scene rainy(std::vector<std::string> assignments = {}) {
    assignments.insert(assignments.begin(),
                       {"terrain.enabled=false", "fog.enabled=false", "wind.speed=0", "ground.albedo=[0,0,0]",
                        "quality={light_cells=24, shadow_size=128}", "camera={position=[0,40,0], pitch=-25, fov=30}",
                        "clouds.layers.0={type='nimbostratus', coverage=1, base=900, thickness=1500, extinction=0.01}",
                        "clouds.layers.0={precipitation=0.7, rain_reach=2}"});
    return scene_with("", assignments);
}

Picture difference(Picture picture, const Picture& less) {
    for (std::size_t i = 0; i < picture.pixels.size(); ++i) picture.pixels[i] -= less.pixels[i];
    return picture;
}

/// What the drops add to a final picture.
Picture drops_in(Shot shot) {
    const auto draw = [&] {
        renderer().final_mode().draw(shot, 1);
        return Picture::of(renderer().output().linear(), renderer().output().pre_exposure_cd_m2());
    };
    Picture with = draw();
    shot.scene.drops.size = 0;
    return difference(std::move(with), draw());
}

Picture drops_in(const Scene& scene, double time = 1) {
    return drops_in(shot_of(scene, time, drops_view));
}

Picture shifted(const Picture& picture, glm::ivec2 by) {
    Picture moved = picture;
    for (int y = 0; y < picture.size.y; ++y) {
        for (int x = 0; x < picture.size.x; ++x) {
            const glm::ivec2 from = (glm::ivec2(x, y) + by + picture.size) % picture.size;
            moved.pixels[static_cast<std::size_t>(y) * static_cast<std::size_t>(picture.size.x) +
                         static_cast<std::size_t>(x)] = {picture.at(from.x, from.y), 1};
        }
    }
    return moved;
}

/// How far its streaks run along a way in the picture.
double likeness_along(const Picture& drops, glm::ivec2 way) {
    return correlation(drops, shifted(drops, way));
}

TEST(Drops, FallOnlyWhereTheLayersRainReachesTheCamera) {
    EXPECT_GT(drops_in(rainy()).mean().g, 1);
    for (const char* dry :
         {"clouds.layers.0.rain_reach=0.5", "camera.position=[0,3000,0]", "clouds.layers.0.precipitation=0",
          "clouds.placed.0={mode='clear', position=[0,900,0], size=[4000,6000,4000]}"})
        EXPECT_EQ(drops_in(rainy({dry})).mean().g, 0) << dry;
}

TEST(Drops, FollowAPaintedMap) {
    Scene scene = rainy({"clouds.layers.0={weather_size=40000, shear=0, precipitation=0}"});
    WeatherImage map{{8, 8}, false, {}};
    for (int i = 0; i < 64; ++i) map.texels.emplace_back(1, 0.1F, i % 8 < 4 ? 0.8F : 0);
    scene.clouds.layers[0].painting = std::make_shared<const WeatherImage>(map);
    scene.camera.position.x = -10000;
    EXPECT_GT(drops_in(scene).mean().g, 1);
    scene.camera.position.x = 10000;
    EXPECT_EQ(drops_in(scene).mean().g, 0);
}

TEST(Drops, StreakWithTheWindTheShutterAndTheCamera) {
    constexpr glm::ivec2 down(0, 3);
    constexpr glm::ivec2 down_to_east(3, -3);
    constexpr glm::ivec2 down_to_west(-3, -3);
    const Picture still = drops_in(rainy());
    EXPECT_GT(likeness_along(still, down), 0.5);
    EXPECT_LT(likeness_along(still, down_to_east), 0.2);
    const Picture blown = drops_in(rainy({"wind.speed=7"}));
    EXPECT_GT(likeness_along(blown, down_to_east), likeness_along(blown, down_to_west) + 0.3);

    Shot shot = shot_of(rainy(), 1, drops_view);
    shot.streaks.camera.velocity = {7, 0, 0};
    const Picture passed = drops_in(shot);
    EXPECT_GT(likeness_along(passed, down_to_west), likeness_along(passed, down_to_east) + 0.3);
    shot.streaks = {.seconds = 1e-4F};
    EXPECT_LT(likeness_along(drops_in(shot), down), 0.2);
}

TEST(Drops, AKeyedCameraGivesItsSpeed) {
    Scene scene = scene_with("", {"interpolation='linear'"});
    scene.tracks = {{"camera.heading", {{0, 0.0F}, {2, 60.0F}}},
                    {"camera.position", {{0, glm::vec3(0)}, {2, glm::vec3(8, 0, 0)}}}};
    const CameraMotion motion = camera_motion(scene, {}, 1);
    EXPECT_NEAR(motion.velocity.x, 4, 0.01);
    EXPECT_NEAR(glm::degrees(motion.spin.y), -30, 0.1);
}

TEST(Drops, StopUnderARoof) {
    Scene scene = rainy({"camera.pitch=-60", "props.0={position=[0,42,0], size=[70,0.3,70], albedo=[0,0,0]}"});
    EXPECT_EQ(drops_in(scene).mean().g, 0);
    scene.props[0].position.z = 50;
    EXPECT_GT(drops_in(scene).mean().g, 1);
}

TEST(Drops, CatchALamp) {
    Scene scene = rainy({"sun.elevation=-30", "lamps.0={position=[0,39,-6], intensity=500, radius=0}"});
    const float lit = drops_in(scene).mean().g;
    scene.lamps[0].intensity = 0;
    EXPECT_GT(lit, 100 * std::abs(drops_in(scene).mean().g));
}

TEST(Drops, DependOnTheTimeAloneAndCloseALoop) {
    for (const char* kind : {"clouds.layers.0.precipitation_kind=rain", "clouds.layers.0.precipitation_kind=snow"}) {
        Scene scene = rainy({kind, "wind.speed=1.3"});
        const Picture first = drops_in(scene, 5);
        EXPECT_LT(correlation(first, drops_in(scene, 7)), 0.3) << kind;
        EXPECT_EQ(first.pixels, drops_in(scene, 5).pixels) << kind;
        scene.loop = 3;
        EXPECT_GT(correlation(drops_in(scene, 3 - 1e-4), drops_in(scene, 3 + 1e-4)), 0.95) << kind;
        EXPECT_NEAR(drops_in(scene, 1.5).mean().g / drops_in(scene, 3).mean().g, 1, 0.25) << kind;
    }
}

TEST(Drops, ShowLiveAsInAnExportAndLeaveNoTrail) {
    Scene scene =
        rainy({"clouds.layers.0.precipitation_kind=snow", "camera.pitch=-8", "exposure={mode='manual', ev100=13}"});
    Scene without = scene;
    without.drops.size = 0;
    const Picture live =
        difference(display_realtime(scene, drops_view, 6, 1), display_realtime(without, drops_view, 6, 1));
    const Picture exported =
        difference(display_final(scene, drops_view, 1, 1), display_final(without, drops_view, 1, 1));
    EXPECT_GT(correlation(live, exported), 0.9);
    EXPECT_NEAR(live.mean().g / exported.mean().g, 1, 0.2);

    const auto frame_after = [&](const Scene& before) {
        display_realtime(before, drops_view, 6, 1);
        renderer().realtime_mode().draw(shot_of(without, 1.02, drops_view), 0.02F);
        return Picture::of(renderer().output().display()).pixels;
    };
    EXPECT_EQ(frame_after(scene), frame_after(without));
}

TEST(Snow, HidesMoreThanRainAndMakesNoBow) {
    Scene scene = rainy({"camera={position=[0,300,0], pitch=-80}", "clouds.layers.0={precipitation=0.3, shear=0}"});
    const float through_rain = transmittance(scene, DebugView::cloud_transmittance);
    scene.clouds.layers[0].precipitation_kind = PrecipitationKind::snow;
    EXPECT_GT(std::log(transmittance(scene, DebugView::cloud_transmittance)) / std::log(through_rain), 3);

    Scene bow = scene_with("rainbow", {"terrain.enabled=false", "clouds.layers.0.precipitation_kind=snow"});
    const Picture with = render_final(bow, {32, 18});
    bow.optics.rainbow = 0;
    EXPECT_EQ(with.pixels, render_final(bow, {32, 18}).pixels);
}

TEST(GroundCover, WetGroundIsDarkerAndMirrorsALampBeyondItsRange) {
    Scene scene = scene_with("", {"terrain.enabled=false", "clouds.enabled=false", "fog.enabled=false",
                                  "ground.albedo=[0.2,0.2,0.2]", "camera={position=[0,2,0], pitch=-90}"});
    const float dry = render_final(scene, {16, 16}).mean().g;
    scene.ground.wetness = 1;
    EXPECT_NEAR(render_final(scene, {16, 16}).mean().g / dry, 0.55, 0.15);

    // The lamp's image is 8.5 degrees down.
    for (const char* change : {"sun.illuminance=0", "moon.enabled=false", "stars.brightness=0",
                               "camera={pitch=-8.5, fov=10}", "lamps.0={position=[0,4,-40], range=20}"})
        apply_assignment(scene, change);
    const Picture mirrored = render_final(scene, {48, 16});
    EXPECT_GT(mirrored.centre().g, 1);
    EXPECT_GT(mirrored.centre().g, 20 * mirrored.at(0, 8).g);
    scene.ground.wetness = 0;
    EXPECT_EQ(render_final(scene, {48, 16}).centre().g, 0);
}

TEST(GroundCover, SnowLiesInTheOpenAndNotUnderARoof) {
    // A lamp under the roof shows the ground's own colour.
    Scene scene =
        scene_with("", {"terrain.enabled=false", "clouds.enabled=false", "fog.enabled=false", "sun.illuminance=0",
                        "ground={albedo=[0.1,0.1,0.1], snow=1}", "camera={position=[0,2,0], pitch=-90, fov=10}",
                        "lamps.0={position=[0,2.5,0], intensity=19.635, radius=0}", "moon.enabled=false",
                        "props.0={position=[0,3,0], size=[30,0.2,30]}"});
    EXPECT_NEAR(render_final(scene, {8, 8}).mean().g, 0.1, 0.01);
    scene.props[0].position.x = 40;
    EXPECT_NEAR(render_final(scene, {8, 8}).mean().g, 0.75, 0.1);
}

TEST(GroundCover, RainRingsTheWater) {
    Scene scene =
        rainy({"water={enabled=true, level=0, waves=0}", "camera={position=[0,1,0], pitch=-30}", "drops.size=0"});
    const auto change = [&] {
        return psnr(display_final(scene, drops_view, 1, 1), display_final(scene, drops_view, 1, 1.3));
    };
    EXPECT_LT(change(), 45);
    scene.clouds.layers[0].precipitation_kind = PrecipitationKind::snow;
    EXPECT_GT(change(), 55);
}

}  // namespace
}  // namespace virga::test
