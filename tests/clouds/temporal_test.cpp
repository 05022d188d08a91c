// The real-time picture against the final one.
#include <gtest/gtest.h>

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

}  // namespace
}  // namespace virga::test
