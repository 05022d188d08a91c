// The clock and the keys, without the window.
#include <gtest/gtest.h>

#include "app/editor/actions/framing.hpp"
#include "app/editor/actions/key_edits.hpp"
#include "app/editor/actions/sun_edits.hpp"
#include "render/base/input_error.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "render/io/scene/scene_writer.hpp"
#include "tests/support/gpu.hpp"
#include "tests/support/shell.hpp"

namespace virga::test {
namespace {

/// At ten frames a second, with the camera's roll keyed to 0, 10 and 40 at 0, 2 and 4 seconds.
Editor rolling_shot() {
    return {parse_scene("output.fps = 10\nkeyframes = [{time=0, camera.roll=0}, {time=2, camera.roll=10}, {time=4, "
                        "camera.roll=40}]",
                        "shot"),
            "", 0};
}

std::vector<double> key_times(const Editor& editor, const std::string& key = "camera.roll") {
    std::vector<double> times;
    if (const Track* track = editor.track(key))
        std::ranges::transform(track->keys, std::back_inserter(times), &Track::Key::time);
    return times;
}

using Times = std::vector<double>;

TEST(Interpolation, EachKeyframeHasItsOwnAndAFileKeepsIt) {
    const Scene scene = parse_scene(R"(keyframes = [
        {time=0, interpolation="linear", camera.roll=0}, {time=0, camera.pitch=0}, {time=1, camera.roll=10},
        {time=2, Interpolation="Ease", camera.roll=30}, {time=3, interpolation="hold", camera.roll=50},
        {time=4, camera.roll=0, camera.pitch=32}])",
                                    "keys");
    const auto roll = [&](double time) { return scene_at(scene, time).camera.roll; };
    EXPECT_FLOAT_EQ(roll(0.25), 2.5F);
    EXPECT_FLOAT_EQ(roll(2.25), 30 + 20 * 0.15625F);
    EXPECT_FLOAT_EQ(roll(3.99), 50);
    EXPECT_FLOAT_EQ(roll(4), 0);
    EXPECT_FLOAT_EQ(scene_at(scene, 1).camera.pitch, 5);
    // The smooth stretch leaves at the straight one's speed, and comes to rest where the eased one begins.
    EXPECT_NEAR((roll(1.001) - roll(1)) / 0.001, 10, 0.2);
    EXPECT_NEAR((roll(2) - roll(1.999)) / 0.001, 0, 0.2);

    const Scene again = parse_scene(format_scene(scene), "again");
    EXPECT_TRUE(std::ranges::is_permutation(again.tracks, scene.tracks));
    EXPECT_THROW(parse_scene("keyframes = [{time=0, interpolation='bounce', camera.roll=0}]", "bad"), InputError);
    EXPECT_THROW(parse_scene("keyframes = [{time=0, output.fps=24}]", "bad"), InputError);
}

TEST(Timeline, TheShotStartsWithTheSkyOnScreenAndPlayStopsAtItsEnd) {
    Editor editor(scene_with("cumulus", {"time=115"}), "", 115);
    const Drift composed = editor.drift();
    editor.advance(5);
    EXPECT_EQ(editor.drift(), composed);
    EXPECT_EQ(editor.scene().output.frames, glm::ivec2(115 * 60, 125 * 60));
    key_camera(editor);
    EXPECT_EQ(key_times(editor), Times{115});

    editor.play(true);
    for (int i = 0; i < 40; ++i) editor.advance(0.3F);
    EXPECT_FALSE(editor.is_playing());
    EXPECT_EQ(editor.time(), 125);
    editor.play(true);
    EXPECT_EQ(editor.drift(), composed);
}

TEST(Timeline, TheSkyOnScreenIsAlwaysThatOfAnExportAndWindLeavesTheFirstFrameAlone) {
    Editor editor(scene_with("cumulus", {"time=115"}), "", 115);
    const auto place = [&] { return editor.drift().layers_m[0] + glm::dvec2(editor.now().clouds.layers[0].offset); };
    const glm::dvec2 composed = place();
    editor.set("wind.speed", 100);
    EXPECT_LT(glm::distance(place(), composed), 0.01);

    editor.playhead.auto_key = true;
    editor.seek(125);
    editor.set("wind.speed", 20);
    EXPECT_EQ(editor.drift(), drift_at(editor.scene(), 125));
    EXPECT_NEAR(glm::distance(place(), composed), 600, 0.1);
    const glm::dvec2 later = place();
    start_shot_here(editor);
    EXPECT_EQ(key_times(editor, "wind.speed"), (Times{125, 135}));
    EXPECT_EQ(editor.scene().output.start_time(), 125);
    EXPECT_LT(glm::distance(place(), later), 0.01);
}

TEST(Timeline, LookingAboutLeavesAKeyedShotAloneUntilItIsKeyed) {
    Editor editor = rolling_shot();
    const Scene before = editor.scene();
    editor.go_to_frame(30);
    Camera turned = editor.now().camera;
    turned.heading = 50;
    editor.set_camera(turned);
    EXPECT_EQ(editor.now().camera.heading, 50);
    EXPECT_EQ(scene_at(editor.scene_on_screen(), 3).camera.heading, 50);
    EXPECT_TRUE(same_scene(editor.scene(), before));
    editor.go_to_frame(31);
    EXPECT_EQ(editor.now().camera.heading, 0);
    EXPECT_PRED2(contains, editor.notices.text(), "not keyed: Camera");

    editor.set_camera(turned);
    editor.key_changes();
    EXPECT_EQ(key_times(editor, "camera.heading"), (Times{0, 3.1}));
    EXPECT_EQ(scene_at(editor.scene(), 0).camera.heading, 0);
    EXPECT_EQ(scene_at(editor.scene(), 3.1).camera.heading, 50);
    editor.undo();
    EXPECT_TRUE(same_scene(editor.scene(), before));
}

TEST(Timeline, AutoKeyAnimatesTheTimeOfDayFromTheSunAsItWas) {
    Editor editor(scene_with("cumulus"), "", 0);
    const float height = editor.now().sun.elevation;
    editor.playhead.auto_key = true;
    editor.go_to_frame(600);
    set_time_of_day(editor, 19.4F);
    EXPECT_EQ(key_times(editor, "sun.hour"), (Times{0, 10}));
    const auto seen = [&](double time) {
        return SkyAngles::of(lighting_of(scene_at(editor.scene(), time)).sun.direction);
    };
    EXPECT_NEAR(seen(0).elevation, height, 1);
    EXPECT_NEAR(seen(10).elevation, 0, 1);

    // A dragged sun keeps to its path, and so keeps its keys.
    aim_sun(editor, lighting_of(scene_at(editor.scene(), 5)).sun.direction);
    EXPECT_EQ(editor.now().sun.mode, SunMode::location);
    EXPECT_NEAR(editor.now().sun.hour, (time_of_day(scene_with("cumulus").sun) + 19.4) / 2, 0.1);
    EXPECT_EQ(track_groups(editor.scene()).at(0).title, "Sun");
}

TEST(Timeline, ADraggedKeyPassesOverOthersAndIsOneUndoStep) {
    Editor editor = rolling_shot();
    editor.keys.selected = {{"camera.roll", 2}};
    const KeyDrag drag(editor);
    drag.move(editor, 20);
    EXPECT_EQ(key_times(editor), (Times{0, 4}));
    drag.move(editor, -100);
    EXPECT_EQ(key_times(editor), (Times{0, 4}));
    drag.move(editor, 30, 15.0F);
    EXPECT_EQ(key_times(editor), (Times{0, 4, 5}));
    EXPECT_EQ(scene_at(editor.scene(), 4).camera.roll, 40);
    EXPECT_EQ(scene_at(editor.scene(), 5).camera.roll, 15);
    EXPECT_EQ(editor.keys.selected, (std::set<KeyRef>{{"camera.roll", 5}}));
    editor.undo();
    EXPECT_EQ(key_times(editor), (Times{0, 2, 4}));
    EXPECT_TRUE(editor.keys.selected.empty());
}

TEST(Timeline, KeysAreEasedCopiedAndDeletedOneByOne) {
    Editor editor = rolling_shot();
    editor.keys.selected = {{"camera.roll", 2}};
    set_interpolation(editor, Interpolation::hold);
    EXPECT_EQ(scene_at(editor.scene(), 3.9).camera.roll, 10);
    editor.keys.selected.insert({"camera.roll", 4});
    EXPECT_EQ(selected_interpolation(editor), std::nullopt);

    copy_selected_keys(editor);
    editor.go_to_frame(70);
    paste_keys(editor);
    EXPECT_EQ(key_times(editor), (Times{0, 2, 4, 7, 9}));
    EXPECT_EQ(scene_at(editor.scene(), 8.9).camera.roll, 10);
    go_to_key(editor, -1);
    EXPECT_EQ(editor.frame(), 40);

    editor.commit();
    select_all_keys(editor);
    remove_keys(editor, std::set(editor.keys.selected));
    EXPECT_TRUE(editor.scene().tracks.empty());
    EXPECT_EQ(editor.now().camera.roll, 40);
    editor.undo();
    EXPECT_EQ(key_times(editor).size(), 5U);
}

}  // namespace

}  // namespace virga::test
