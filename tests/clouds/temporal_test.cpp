// The real-time picture against the final one.
#include <gtest/gtest.h>

#include "app/export/still_job.hpp"
#include "render/clouds/temporal/new_borders.hpp"
#include "render/scene/orientation.hpp"
#include "tests/support/gpu.hpp"

namespace virga::test {
namespace {

constexpr glm::ivec2 small_view{192, 108};

TEST(Reconstruction, AStillViewConverges) {
    const Scene scene = scene_with("cumulus", {"wind.speed=0", "clouds.layers.0.lifetime=0"});
    const Picture truth = display_final(scene, small_view, 16);
    const double first = psnr(display_realtime(scene, small_view, 1), truth);
    const double settled = psnr(display_realtime(scene, small_view, 64), truth);
    EXPECT_GT(settled, 34);
    EXPECT_GT(settled, first + 5);
}

TEST(Reconstruction, HistoryFollowsATurningCamera) {
    Scene scene = scene_with("cumulus", {"interpolation=linear", "exposure.mode=manual"});
    add_keyframe(scene, "camera.heading", 0, scene.camera.heading - 20);
    add_keyframe(scene, "camera.heading", 1, scene.camera.heading);
    const Picture truth = display_final(scene, small_view, 16, 1);
    EXPECT_GT(psnr(display_realtime(scene, small_view, 48, 1), truth),
              psnr(display_realtime(scene, small_view, 1, 1), truth) + 2);
}

TEST(Reconstruction, HistoryFollowsASidewaysFlight) {
    Scene scene = scene_with("cumulus", {"interpolation=linear", "exposure.mode=manual"});
    add_keyframe(scene, "camera.position", 0,
                 scene.camera.position + 200.0F * direction_from(scene.camera.heading + 90, 0));
    add_keyframe(scene, "camera.position", 1, scene.camera.position);
    const Picture truth = display_final(scene, small_view, 16, 1);
    const double gain = psnr(display_realtime(scene, small_view, 48, 1), truth) -
                        psnr(display_realtime(scene, small_view, 1, 1), truth);
    EXPECT_GT(gain, 2);
}

TEST(Reconstruction, ADraggedSunKeepsTheHistoryAndItsLightCatchesUp) {
    Scene scene = scene_with(
        "cumulus", {"interpolation=linear", "exposure.mode=manual", "wind.speed=0", "clouds.layers.0.lifetime=0"});
    add_keyframe(scene, "sun.elevation", 0, 60.0F);
    add_keyframe(scene, "sun.elevation", 1, 30.0F);
    const Picture truth = display_final(scene, small_view, 16, 1);
    EXPECT_GT(psnr(display_realtime(scene, small_view, 40, 1), truth),
              psnr(display_realtime(scene, small_view, 1, 1), truth) + 1);
    for (int frame = 0; frame < 64; ++frame) renderer().realtime_mode().draw(Shot::of(scene, 1, small_view), 1.0F / 60);
    EXPECT_GT(psnr(Picture::of(renderer().output().display()), truth), 34);
}

TEST(Reconstruction, AnEditLeavesNothingOfTheOldPictureAfterFourFrames) {
    const Scene edited = scene_with("cumulus", {"wind.speed=0", "clouds.layers.0.coverage=0", "sun.elevation=12"});
    const Picture truth = display_final(edited, small_view, 8);
    display_realtime(scene_with("cumulus", {"wind.speed=0"}), small_view, 20);
    for (int frame = 0; frame < 4; ++frame) renderer().realtime_mode().draw(Shot::of(edited, 0, small_view), 1.0F / 60);
    EXPECT_GT(psnr(Picture::of(renderer().output().display()), truth), 36);
}

TEST(Reconstruction, AwkwardSizesAreWhole) {
    for (const glm::ivec2 awkward : {glm::ivec2(1, 1), glm::ivec2(2, 301), glm::ivec2(133, 67)}) {
        Scene scene = scene_with("cumulus", {"exposure.mode=manual"});
        // The two modes sample a pixel in different patterns, so one that spanned land and sky would differ by chance.
        scene.camera.fov = std::min(scene.camera.fov, static_cast<float>(awkward.y));
        const Picture realtime = display_realtime(scene, awkward, 48);
        EXPECT_EQ(realtime.size, awkward);
        EXPECT_TRUE(Picture::of(renderer().output().linear()).finite());
        EXPECT_GT(psnr(realtime, display_final(scene, awkward, 16)), 25) << awkward.x;
    }
}

TEST(Reconstruction, TheHistoryOutlastsAResizeAndAFinalPictureInTiles) {
    constexpr glm::ivec2 resized{200, 112};
    const Scene scene = scene_with("cumulus", {"wind.speed=0", "clouds.layers.0.lifetime=0", "exposure.mode=manual"});
    const Picture truth = display_final(scene, resized, 8);
    const double after_cut = psnr(display_realtime(scene, resized, 1), truth);
    const auto next_frame = [&] {
        renderer().realtime_mode().draw(Shot::of(scene, 0, resized), 1.0F / 60);
        return psnr(Picture::of(renderer().output().display()), truth);
    };
    for (int frame = 0; frame < 32; ++frame) renderer().realtime_mode().draw(Shot::of(scene, 0, small_view), 1.0F / 60);
    EXPECT_GT(next_frame(), after_cut + 4);

    StillJob job(Shot::of(scene, 0, resized), {.samples = 1, .tile_size = 128});
    while (!job.is_drawn()) job.step(renderer());
    EXPECT_GT(next_frame(), after_cut + 4);
}

TEST(Reconstruction, AHorizonBehindOpaqueCloudLeavesNoTraceInARoll) {
    Scene scene = scene_with("cumulus", {"interpolation=linear", "camera={position=[0,1900,0], pitch=0}",
                                         "clouds.layers.0.coverage=0.7", "clouds.layers.0.thickness=3000"});
    add_keyframe(scene, "camera.roll", 0, -60.0F);
    add_keyframe(scene, "camera.roll", 1, 0.0F);
    const auto rolled = [&](bool has_ground, DebugView view) {
        scene.ground.visible = has_ground;
        renderer().realtime_mode().forget_history();
        for (int frame = 40; frame <= 60; ++frame)
            renderer().realtime_mode().draw(shot_of(scene, frame / 60.0, small_view, view), 1.0F / 60);
        return Picture::of(renderer().output().linear());
    };
    const Picture seen_through = rolled(false, DebugView::cloud_transmittance);
    const Picture without = rolled(false, DebugView::cloud_light);
    const Picture with = rolled(true, DebugView::cloud_light);
    glm::vec2 error(0);  // its sum, and the count
    for (int y = small_view.y / 2 - 6; y < small_view.y / 2 + 6; ++y) {
        for (int x = 0; x < small_view.x; ++x) {
            if (seen_through.at(x, y).g < 1e-3F)
                error += glm::vec2(std::abs(with.at(x, y).g / without.at(x, y).g - 1), 1);
        }
    }
    ASSERT_GT(error.y, 200);
    EXPECT_LT(error.x / error.y, 0.01F);
}

TEST(Reconstruction, AMastInCloudHasOnlyTheCloudInFrontOfIt) {
    const Scene scene =
        scene_with("", {"terrain.enabled=false", "wind.speed=0", "camera={position=[0,1500,0], pitch=0, heading=0}",
                        "clouds.layers.0={type='uniform', base=1000, thickness=1000, extinction=0.006}",
                        "props.0={shape='box', position=[0,1500,-150], size=[12,2000,12]}"});
    const float truth = render_final(scene, small_view, DebugView::cloud_transmittance, 4).centre().g;
    ASSERT_GT(truth, 0.1F);
    renderer().realtime_mode().forget_history();
    for (int frame = 0; frame < 20; ++frame)
        renderer().realtime_mode().draw(shot_of(scene, 0, small_view, DebugView::cloud_transmittance), 1.0F / 60);
    const Picture realtime = Picture::of(renderer().output().linear());
    EXPECT_NEAR(realtime.centre().g, truth, 0.05F);
    EXPECT_LT(realtime.at(small_view.x / 2 + 7, small_view.y / 2).g, 0.02F);
}

TEST(Reconstruction, OnlyTheEdgeThatATurnUncoversGetsExtraRays) {
    Camera camera;
    camera.pitch = 0;
    const View before = View::of(camera, {480, 270});
    EXPECT_TRUE(new_borders(before, before).empty());
    camera.heading += 0.7F;
    const std::vector<Tile> borders = new_borders(View::of(camera, before.size), before);
    ASSERT_EQ(borders.size(), 1U);
    EXPECT_EQ(borders[0].origin + borders[0].size, before.size);
    EXPECT_EQ(borders[0].size, glm::ivec2(8, 270));
}

}  // namespace
}  // namespace virga::test
