// The shot's frame and range, and the user's presets, without the window.
#include <gtest/gtest.h>

#include "app/editor/actions/framing.hpp"
#include "app/editor/actions/scene_files.hpp"
#include "app/editor/document/own_presets.hpp"
#include "app/export/job.hpp"
#include "render/base/input_error.hpp"
#include "render/io/image/data_image.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "render/io/scene/scene_writer.hpp"
#include "tests/support/shell.hpp"
#include "tests/support/sky_views.hpp"

namespace virga::test {
namespace {

TEST(Framing, WhatIsInTheFrameIsWhatIsExported) {
    // The bright sky round a low sun lies outside the portrait frame, and the dark ground outside the wide one.
    const Scene scene = sky_only(
        {"quality={light_cells=24, shadow_size=128}", "camera={pitch=14, fov=30}", "sun={azimuth=40, elevation=12}"});
    constexpr glm::ivec2 view{128, 96};
    for (const glm::ivec2 output : {glm::ivec2(1280, 536), {720, 1280}}) {
        const glm::ivec2 frame = frame_in_view(output, view);
        renderer().final_mode().draw(seen_round_frame(Shot::of(scene, 0, view), frame), 4);
        const Picture whole = Picture::of(renderer().output().display());
        const float metered = renderer().output().metered_ev100();
        Picture framed{frame, {}};
        for (int i = 0; i < frame.x * frame.y; ++i)
            framed.pixels.emplace_back(
                whole.at((view.x - frame.x) / 2 + i % frame.x, (view.y - frame.y) / 2 + i / frame.x), 1);
        EXPECT_GT(psnr(framed, display_final(scene, frame, 4)), 33) << output.x;
        EXPECT_NEAR(metered, renderer().output().metered_ev100(), 0.05) << output.x;
    }
}

TEST(Framing, AnotherShapeKeepsTheLensAndAnotherRateKeepsTheTimes) {
    // The textbook angle of a 50 mm lens on 36 by 24 mm film.
    EXPECT_NEAR(fov_of_lens(50, {3000, 2000}), 27.0, 0.05);
    Editor editor(Scene{}, "", 0);
    editor.add_keys({"camera.fov"});
    const float lens = lens_mm(editor.now().camera.fov, editor.scene().output.size);
    for (const Aspect& aspect : aspects) {
        const glm::ivec2 size = size_with_aspect(editor.scene().output.size, aspect.ratio);
        ASSERT_TRUE(set_shot_size(editor, size));
        EXPECT_EQ(size % 2, glm::ivec2(0));
        EXPECT_EQ(aspect_name(size), aspect.name);
        EXPECT_NEAR(lens_mm(editor.now().camera.fov, size), lens, 1e-3);
    }
    EXPECT_EQ(editor.scene().output.size, glm::ivec2(1280, 536));
    set_shot_rate(editor, 24);
    EXPECT_EQ(editor.scene().output.frames, glm::ivec2(0, 240));
    set_shot_start(editor, 300);
    EXPECT_EQ(editor.scene().output.frames, glm::ivec2(300, 300));
}

TEST(Output, RenderTakesTheShotFromTheSceneWhereNoFlagIsGiven) {
    const Folder folder;
    folder.write("shot.toml",
                 "terrain.enabled = false\nclouds.layers = []\nfog.enabled = false\nexposure.mode = 'manual'\n"
                 "output = {size = [24, 10], fps = 2, frames = [3, 4], samples = 1}\nkeyframes = [{time=0, "
                 "camera.pitch=0}, {time=4, camera.pitch=40}]\n");
    EXPECT_EQ(folder.virga("render shot.toml -o 'a-##.png'").out, "a-03.png\na-04.png\n");
    EXPECT_EQ(DataImage(folder.read("a-04.png"), "frame").size(), glm::ivec2(24, 10));
    EXPECT_EQ(load_scene((folder / "a-04.png").string()).time, 2);
    EXPECT_EQ(folder.virga("render shot.toml --size 8x8 --fps 1 --frames 7 -o 'b-#.png'").out, "b-7.png\n");
    EXPECT_EQ(DataImage(folder.read("b-7.png"), "frame").size(), glm::ivec2(8));
    EXPECT_EQ(load_scene((folder / "b-7.png").string()).time, 7);

    EXPECT_EQ(scene_with("", {"output.size=640x268"}).output.size, glm::ivec2(640, 268));
    for (const char* bad : {"output.size = [640.5, 480]", "output.size = [0, 480]", "output.frames = [5, 2]",
                            "output.frames = [-1, 2]", "output.size = 640"})
        EXPECT_THROW(parse_scene(bad, "bad"), InputError) << bad;
}

TEST(Output, TheTimeLeftStartsFromAGuessAndEndsAsMeasured) {
    EXPECT_NEAR(seconds_left(0, 0, 40), 40, 1e-6);
    EXPECT_NEAR(seconds_left(0.5, 300, 100), 300, 20);
    EXPECT_EQ(seconds_left(1, 600, 100), 0);
}

TEST(OwnPresets, OneIsSavedFoundByNameAndLeavesTheQualityAndTheFrameAlone) {
    const std::string name = "Storm #2 ##1 \xC3\xA9";
    Editor editor(scene_with("storm", {"quality.cloud_steps=2", "output.size=[640,268]", "sun.azimuth=77"}), "", 0);
    ASSERT_TRUE(save_as_preset(editor, name, Image<glm::u8vec3>({16, 9})));
    EXPECT_TRUE(std::filesystem::exists(thumbnail_beside(find_own_preset(name).value_or(""))));

    const Folder folder;
    EXPECT_PRED2(contains, folder.virga("presets").out, name + '\n');
    const Scene shown = parse_scene(folder.virga("show 'storm #2 ##1 \xC3\xA9'").out, "shown");
    EXPECT_EQ(shown.sun.azimuth, 77);
    EXPECT_EQ(shown.quality, Quality{});
    EXPECT_PRED2(contains, folder.virga("show 'Storm #2 #1'").err, "did you mean '" + name);

    for (const std::string& preset : {std::string("sunset"), name}) {
        open_scene(editor, preset, {});
        settle(editor);
        ASSERT_FALSE(editor.notices.is_error());
        EXPECT_EQ(editor.scene().quality.cloud_steps, 2);
        EXPECT_EQ(editor.scene().output.size, glm::ivec2(640, 268));
        EXPECT_TRUE(editor.document().path().empty());
    }
    EXPECT_EQ(editor.scene().sun.azimuth, 77);
    remove_own_preset(name);
    for (const char* bad : {"", "Sunset", "../up", "a:b", "nul", "-v", ".hidden"})
        EXPECT_FALSE(save_as_preset(editor, bad, Image<glm::u8vec3>({16, 9}))) << bad;
    EXPECT_TRUE(own_preset_names().empty());
}

}  // namespace

}  // namespace virga::test
