// The window's files, keys and tools.
#include "tests/ui/window_fixture.hpp"

namespace virga::test {
namespace {

TEST_F(Window, TheOutlinerHidesRenamesCopiesAndDeletes) {
    folder.write("sky.toml", "terrain.enabled = false\nclouds.layers = []\nlamps = [{name = 'porch'}]\n");
    open("sky.toml");
    click(at::scene_page);
    const glm::ivec2 lamps_eye(22, 135);
    click(lamps_eye);
    click(lamps_eye + glm::ivec2(100, 0));
    hold("key F2", "sleep 0");
    enter("'gate##1'");
    hold("sleep 0", "key ctrl+d");
    const Scene scene = saved_scene();
    ASSERT_EQ(scene.lamps.size(), 2);
    EXPECT_EQ(scene.lamps[0].name, "gate##1");
    EXPECT_EQ(scene.lamps[1].name, "gate##1 copy");
    EXPECT_FALSE(scene.lamps[1].visible);
    xdotool("key Delete");
    EXPECT_EQ(saved_scene().lamps.size(), 1);
}

TEST_F(Window, WorkIsNotLostWithoutAQuestion) {
    folder.write("sky.toml", "terrain.enabled = false\nclouds.layers = []\n");
    folder.write("other.toml", "sun.azimuth = 77\n");
    open("sky.toml");
    hold("key b", "key ctrl+q");
    hold("key Escape", "key ctrl+shift+s");
    enter("other.toml");
    screenshot();
    EXPECT_EQ(folder.read("other.toml"), "sun.azimuth = 77\n");
    const glm::ivec2 replace(136, 434);
    click(replace);
    ASSERT_TRUE(logs("other.toml"));
    const Scene other = load_scene((folder / "other.toml").string());
    EXPECT_EQ(other.bookmarks.size(), 1);
    EXPECT_EQ(other.camera.position, Camera{}.position) << "a typed letter flew the camera";
    EXPECT_TRUE(load_scene((folder / "sky.toml").string()).bookmarks.empty());
}

TEST_F(Window, AGermanKeyboardUndoesWithItsOwnZAndAPanelTakesATypedHour) {
    folder.write("sky.toml", "terrain.enabled = false\nclouds.layers = []\nsun.mode = 'location'\n");
    open("sky.toml");
    ASSERT_EQ(folder.run("setxkbmap de").status, 0);
    hold("key b", "key ctrl+z");
    EXPECT_TRUE(saved_scene().bookmarks.empty());
    ASSERT_EQ(folder.run("setxkbmap us").status, 0);
    click(at::time_of_day);
    enter("6:45");
    screenshot();
    EXPECT_EQ(saved_scene().sun.hour, 6.75F);
}

TEST_F(Window, AWalkerStaysAtEyeHeight) {
    folder.write("sky.toml", "clouds.layers = []\n");
    open("sky.toml");
    hold("key g", "sleep 0");
    hold("keydown w", "keyup w");
    const Scene scene = saved_scene();
    const glm::vec3 camera = scene.camera.position;
    EXPECT_LT(camera.z, 0);
    EXPECT_NEAR(camera.y - ground_altitude(scene, {camera.x, camera.z}), 1.7, 0.01);
}

TEST_F(Window, ASliderChangesThePictureAndOneUndoTakesItBack) {
    folder.write("sky.toml", "base = 'cumulus'\nexposure.mode = 'manual'\nwind.speed = 0\n");
    folder.write("virga-0001.png", "an earlier screenshot");
    screenshots = 1;
    open("sky.toml");
    const Picture day = screenshot();

    EXPECT_EQ(folder.read("virga-0001.png"), "an earlier screenshot");

    drag(at::time_of_day, at::time_of_day - glm::ivec2(120, 0));
    EXPECT_LT(luminance(screenshot().mean()), 0.2F * luminance(day.mean()));
    EXPECT_LT(saved_scene().sun.hour, 2);
    xdotool("key ctrl+z");
    EXPECT_EQ(saved_scene().sun.mode, SunMode::angles);
    EXPECT_GT(psnr(screenshot(), day), 25);

    hold("keydown e", "keyup e");
    EXPECT_GT(saved_scene().camera.position.y, load_scene("cumulus").camera.position.y);
}

TEST_F(Window, APaintStrokeIsSavedReopenedAndExported) {
    folder.write("sky.toml",
                 "terrain.enabled = false\nwind.speed = 0\ncamera.pitch = 30\n[[clouds.layers]]\ncoverage = 0.03\n");
    open("sky.toml");
    const Picture clear = screenshot();
    hold("key 4", "sleep 0");
    drag({560, 220}, {760, 220});
    const Picture painted = screenshot();
    EXPECT_LT(psnr(painted, clear), 20);
    EXPECT_TRUE(saved_scene().clouds.layers.at(0).painting);

    kill_it();
    open("sky.toml");
    EXPECT_GT(psnr(screenshot(), painted), 25);

    click(at::export_page);
    click(at::longer_side);
    enter("16");
    hold("sleep 0", "key ctrl+e");
    enter("out");
    ASSERT_TRUE(logs("Exported")) << folder.read("log");
    EXPECT_TRUE(load_scene((folder / "out.png").string()).clouds.layers.at(0).painting);
}

TEST_F(Window, ACloudIsDrawnAndSculptedAndUndone) {
    folder.write("sky.toml", "terrain.enabled = false\nwind.speed = 0\ncamera.pitch = 20\nclouds.layers = []\n");
    open("sky.toml");
    screenshot();
    hold("key 5", "sleep 0");
    // All within one frame.
    hold("mousemove 560 240 mousedown 1 mousemove 660 160 mousemove 760 240 mousemove 660 270 mouseup 1", "sleep 0");
    EXPECT_EQ(saved_scene().clouds.placed.at(0).strokes.at(0).tool, Stroke::Tool::fill);
    hold("key 6", "sleep 0");
    drag({660, 220}, {660, 120});
    EXPECT_EQ(saved_scene().clouds.placed.at(0).strokes.size(), 2U);
    EXPECT_EQ(saved_scene().camera.pitch, 20);
    hold("key ctrl+z", "sleep 0");
    EXPECT_EQ(saved_scene().clouds.placed.at(0).strokes.size(), 1U);
}

TEST_F(Window, AClickTakesAVariationAndUndoGivesItBack) {
    folder.write("sky.toml", "terrain.enabled = false\nquality.light_cells = 24\n");
    open("sky.toml");
    // The sheet holds back screenshots, so the click is tried until the first variation is there to take it.
    xdotool("key v");
    EXPECT_TRUE(comes_true([&] {
        click({100, 90});
        return folder.run("sleep 1; xdotool search --name '^[*].*Virga$'").status == 0;
    }));
    EXPECT_NE(saved_scene().clouds.layers.at(0).seed, CloudLayer{}.seed);
    xdotool("key ctrl+z");
    EXPECT_EQ(saved_scene().clouds.layers.at(0).seed, CloudLayer{}.seed);
}

TEST_F(Window, AVolumeThatHasMovedIsFoundAndShown) {
    folder.write("sky.toml",
                 "terrain.enabled = false\nquality.light_cells = 24\nclouds.layers = []\n"
                 "[[clouds.volumes]]\nfile = 'old/cloud.vdb'\nposition = [0, 1000, -5000]\n");
    std::filesystem::copy(VIRGA_SOURCE "/assets/volumes/hero.vdb", folder / "cloud.vdb");
    open("sky.toml");
    const Picture clear = screenshot();
    const glm::ivec2 find_it(520, 110);
    click(find_it);
    enter("cloud.vdb");
    EXPECT_TRUE(comes_true([&] { return psnr(screenshot(), clear) < 20; }));
    EXPECT_EQ(saved_scene().clouds.volumes.at(0).file, std::filesystem::canonical(folder / "cloud.vdb").string());
}

TEST_F(Window, UnsavedWorkComesBackAfterAKillAndAFileReloads) {
    folder.write("sky.toml", "terrain.enabled = false\nclouds.enabled = false\n");
    folder.write("virga/settings.json", "{ damaged");
    open("sky.toml");
    folder.write("sky.toml", "terrain.enabled = false\nclouds.enabled = false\nsun.azimuth = 77\n");
    EXPECT_TRUE(logs("Reloaded sky.toml"));
    hold("key b", "sleep 0");
    ASSERT_TRUE(comes_true([&] { return folder.run("grep -l 'View 1' virga/autosave-*").status == 0; }));
    kill_it();

    open("sky.toml");
    hold("sleep 0", "key Return");
    ASSERT_TRUE(logs("Recovered"));
    xdotool("key ctrl+s");
    enter("recovered");
    ASSERT_TRUE(logs("recovered.toml"));
    const Scene recovered = load_scene((folder / "recovered.toml").string());
    EXPECT_EQ(recovered.bookmarks.size(), 1U);
    EXPECT_EQ(recovered.sun.azimuth, 77);
}

TEST_F(Window, OpensAFileSurvivesResizingAndKeepsTheLastGoodShader) {
    std::filesystem::copy(VIRGA_SOURCE "/shaders", folder / "shaders", std::filesystem::copy_options::recursive);
    folder.write("plain.toml", "clouds.enabled = false\nterrain.enabled = false\n");
    open("--shaders shaders");
    xdotool("key ctrl+o");
    enter("plain.toml");
    EXPECT_TRUE(logs("plain.toml"));

    xdotool(
        fmt::format("windowsize --sync {0} 1 1 sleep 0.5 windowunmap --sync {0} sleep 0.5 windowmap --sync {0} "
                    "windowsize --sync {0} 533 387 windowfocus --sync {0}",
                    id));
    const Picture before = screenshot();
    EXPECT_LT(before.size.x, 533 * 0.55);
    EXPECT_NEAR(before.size.y, before.size.x * 9.0 / 16, 1);

    const std::string good = folder.read("shaders/post/display.frag");
    folder.write("shaders/post/display.frag", "\nnot GLSL\n" + good);
    EXPECT_TRUE(logs("post/display.frag:2"));
    EXPECT_GT(psnr(screenshot(), before), 35);

    folder.write("shaders/post/display.frag", "out vec4 display; void main() { display = vec4(1, 0, 0, 1); }");
    EXPECT_TRUE(comes_true([&] { return screenshot().centre() == glm::vec3(1, 0, 0); }));
}

}  // namespace
}  // namespace virga::test
