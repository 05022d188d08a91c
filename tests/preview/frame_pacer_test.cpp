// How much the window draws in each frame.
#include <gtest/gtest.h>

#include "app/preview/frame_pacer.hpp"
#include "tests/support/gpu.hpp"
#include "tests/support/sky_views.hpp"

namespace virga::test {
namespace {

/// As if a frame at full size took `full_ms`.
struct PacedGpu {
    float full_ms;
    FramePacer pacer{[this](const std::function<void()>& work) -> std::optional<float> {
        work();
        return full_ms * pacer.scale() * pacer.scale();
    }};
};

TEST(FramePacer, AStillViewEndsAsTheFinalPictureAndThenRestsOnAFastGpuOrASlowOne) {
    Shot shot = Shot::of(scene_with("cumulus"), 0, {48, 27});
    shot.samples = 16;
    renderer().final_mode().draw(shot, shot.samples);
    const Picture whole = Picture::of(renderer().output().display());
    StillJob job(shot, {.samples = shot.samples});
    while (!job.is_drawn()) job.step(renderer());
    job.show(renderer());
    const Picture in_tiles = Picture::of(renderer().output().display());
    for (const auto& [full_ms, final] : {std::pair{1.0F, whole}, {500.0F, in_tiles}}) {
        PacedGpu gpu{full_ms};
        FramePacer& pacer = gpu.pacer;
        for (int frame = 0; frame < 100 && !pacer.is_idle(); ++frame) pacer.draw(renderer(), shot, 0.02F);
        ASSERT_TRUE(pacer.is_idle());
        EXPECT_GT(psnr(Picture::of(renderer().output().display()), final), 60) << full_ms;
    }
}

TEST(FramePacer, ScalesThePictureByItsWorkWhateverTheDisplaysRateAndRecovers) {
    constexpr float vsync_s = 1.0F / 60;
    PacedGpu gpu{40};
    FramePacer& pacer = gpu.pacer;
    pacer.target_ms = 10;
    const auto fly = [&] {
        for (int frame = 0; frame < 26; ++frame) pacer.draw(renderer(), Shot::of(Scene{}, frame, {32, 18}), vsync_s);
    };
    fly();
    EXPECT_NEAR(pacer.scale(), 0.5F, 0.051F);
    EXPECT_EQ(renderer().output().display().size().x, 32);
    gpu.full_ms = 5;
    fly();
    EXPECT_EQ(pacer.scale(), 1);
}

TEST(FramePacer, TheScaleFollowsTheWorkAndNotTheWaitForVsync) {
    FramePacer pacer;
    pacer.target_ms = 1e5;
    Scene scene = plain_land();
    for (int frame = 0; frame < 30; ++frame) {
        ++scene.camera.heading;
        pacer.draw(renderer(), Shot::of(scene, 0, {32, 18}), 1000);
    }
    EXPECT_EQ(pacer.scale(), 1);
    pacer.target_ms = 1e-4F;
    for (int frame = 0; frame < 30; ++frame) {
        ++scene.camera.heading;
        pacer.draw(renderer(), Shot::of(scene, 0, {32, 18}), 0);
    }
    EXPECT_EQ(pacer.scale(), 0.25F);
}

TEST(FramePacer, ARestingViewEndsAsTheFinalPicture) {
    FramePacer pacer;
    const Shot shot = Shot::of(plain_land(), 0, {300, 200});
    for (int frame = 0; frame < 1000 && !pacer.is_idle(); ++frame) pacer.draw(renderer(), shot, 0);
    ASSERT_TRUE(pacer.is_idle());
    const Picture rested = Picture::of(renderer().output().display());
    EXPECT_GT(psnr(rested, display_final(shot.scene, shot.size, 16)), 45);
}

TEST(FramePacer, AFrameNeverWaitsForAShaderAndIsWholeOnceTheyCome) {
    renderer();
    Renderer fresh;
    std::vector<std::shared_ptr<gl::CompileJob>> waiting;
    fresh.runner().shaders().set_background_compiler(
        [&](std::shared_ptr<gl::CompileJob> job) { waiting.push_back(std::move(job)); });
    FramePacer pacer;
    const auto compile_and_draw = [&](const Scene& scene) {
        // Those that are only expected never get their turn.
        std::erase_if(waiting, [](const auto& job) { return job->is_needed && (job->build(), true); });
        pacer.draw(fresh, Shot::of(scene, 0, {32, 18}), 0);
    };
    Scene scene = plain_land();
    compile_and_draw(scene);
    EXPECT_FALSE(pacer.is_current());
    compile_and_draw(scene);
    const Picture day = Picture::of(fresh.output().display());
    EXPECT_EQ(day.pixels, display_realtime(scene, {32, 18}, 1).pixels);

    scene.sun.elevation = -1;
    compile_and_draw(scene);
    EXPECT_EQ(Picture::of(fresh.output().display()).pixels, day.pixels);
    compile_and_draw(scene);
    EXPECT_TRUE(pacer.is_current());
    EXPECT_EQ(Picture::of(fresh.output().display()).pixels, display_realtime(scene, {32, 18}, 1).pixels);
}

TEST(FramePacer, DrawsAgainOnceSomethingElseHasUsedTheRenderer) {
    FramePacer pacer;
    const Shot shot = Shot::of(plain_land(), 0, {16, 9});
    while (!pacer.is_idle()) pacer.draw(renderer(), shot, 0);
    render_final(plain_land(), {4, 4});
    pacer.draw(renderer(), shot, 0);
    EXPECT_EQ(renderer().output().display().size().x, 16);
}

TEST(FramePacer, TheFinalPictureFadesInWithNoJump) {
    PacedGpu gpu{1};
    const Shot shot = Shot::of(scene_with("cumulus"), 0, {64, 36});
    std::vector<Picture> shown;
    while (!gpu.pacer.is_idle()) {
        gpu.pacer.draw(renderer(), shot, 0.02F);
        shown.push_back(Picture::of(renderer().output().display()));
    }
    // The last of these is of real time.
    shown.erase(shown.begin(), shown.begin() + 47);
    const double whole_change = psnr(shown.front(), shown.back());
    for (std::size_t i = 1; i < shown.size(); ++i) EXPECT_GT(psnr(shown[i], shown[i - 1]), whole_change + 10) << i;
}

}  // namespace
}  // namespace virga::test
