// A shot is framed, keyed and exported in the window, and a look is kept.
#include "tests/ui/window_fixture.hpp"

namespace virga::test {
namespace {

constexpr const char* bare_scene = "terrain.enabled = false\nclouds.layers = []\n";

/// On the timeline's ruler, or on its first row of keys.
glm::ivec2 at_second(double seconds, bool is_on_ruler = false) {
    return {std::lround(538 + 38.8 * seconds), is_on_ruler ? 467 : 498};
}

TEST_F(Window, AMoveIsKeyedRetimedEasedAndExportedAsAVideo) {
    folder.write("sky.toml", bare_scene + std::string("output.fps = 2\n"));
    open("sky.toml");
    const glm::ivec2 key_camera(757, 408);
    click(key_camera);
    click(at_second(8, true));
    drag(at::picture, at::picture + glm::ivec2(100, 0));
    EXPECT_EQ(scene_at(saved_scene(), 8).camera.heading, 0) << "looking about changed the shot";
    xdotool("key k");
    drag(at_second(8), at_second(6));
    click(at_second(0), 3);
    const glm::ivec2 ease(580, 378);
    click(ease);
    const Scene scene = saved_scene();
    const auto heading = std::ranges::find(scene.tracks, "camera.heading", &Track::key);
    ASSERT_NE(heading, scene.tracks.end());
    ASSERT_EQ(heading->keys.size(), 2);
    EXPECT_EQ(heading->keys[0].interpolation, Interpolation::ease);
    EXPECT_EQ(heading->keys[1].time, 6);
    EXPECT_GT(std::get<float>(heading->keys[1].value), 5);

    click(at::export_page);
    click(at::export_kind);
    const glm::ivec2 video(160, 114);
    click(video);
    click(at::longer_side - at::one_row);
    enter("32");
    hold("sleep 0", "key ctrl+e");
    enter("move");
    ASSERT_TRUE(logs("Exported")) << folder.read("log");
    EXPECT_EQ(folder.run("ffprobe -v error -show_entries stream=width,height,nb_frames -of csv=p=0 move.mp4").out,
              "32,18,21\n");
}

TEST_F(Window, WhatIsInTheFrameIsWhatIsExported) {
    // Hills show any shift or change of scale.
    folder.write("sky.toml", "clouds.layers = []\noutput.samples = 2\n");
    open("sky.toml");
    click(at::export_page);
    const glm::ivec2 shapes(655, 36);
    for (const auto& [item_y, ratio] : {std::pair{213, 2.39}, {62, 9.0 / 16}}) {
        click(shapes);
        click({shapes.x, item_y});
        const glm::ivec2 framed = screenshot().size;
        EXPECT_NEAR(framed.x / (ratio * framed.y), 1, 0.01);
        click(at::longer_side + at::one_row);
        enter(std::to_string(framed.x));
        click(at::longer_side + 2 * at::one_row);
        enter(std::to_string(framed.y));
        const std::string name = fmt::format("{}.png", item_y);
        hold("sleep 0", "key ctrl+e");
        enter(name);
        ASSERT_TRUE(logs(name)) << folder.read("log");
        const Picture exported = read_png(name);
        const Picture shown = screenshot();
        ASSERT_EQ(shown.size, exported.size);
        EXPECT_GT(psnr(shown, exported), 30) << ratio;
    }
}

TEST_F(Window, APresetIsSavedComparedAndReopened) {
    folder.write("sky.toml", bare_scene + std::string("exposure.mode = 'manual'\n"));
    open("sky.toml");
    const Picture day = screenshot();
    const glm::ivec2 save_as_preset(75, 450);
    click(save_as_preset);
    enter("noon");
    ASSERT_TRUE(logs("Saved the preset noon"));
    click(at::time_of_day);
    enter("0");
    EXPECT_EQ(saved_scene().sun.hour, 0);

    const glm::ivec2 thumbnail(60, 468);
    click(thumbnail, 3);
    click(thumbnail + glm::ivec2(60, 36));
    EXPECT_TRUE(comes_true([&] {
        if (folder.run("ffmpeg -y -f x11grab -video_size 960x540 -i $DISPLAY -frames:v 1 screen.png").status != 0)
            return false;
        const Picture screen = read_png("screen.png");
        return screen.at(500, 150).b > 0.5F && screen.at(800, 150).b < 0.1F;
    })) << "day should be on the left, and night on the right";

    kill_it();
    open("sky.toml");
    click(thumbnail);
    EXPECT_TRUE(comes_true([&] { return psnr(screenshot(), day) > 35; }));
}

}  // namespace
}  // namespace virga::test
