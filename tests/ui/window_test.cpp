// The real window, driven through X as a person would drive it.
#include <fmt/format.h>
#include <gtest/gtest.h>
#include <spawn.h>
#include <stb_image.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <thread>

#include "render/io/scene/scene_reader.hpp"
#include "tests/support/gpu.hpp"
#include "tests/support/shell.hpp"

namespace virga::test {
namespace {

using namespace std::chrono_literals;

class Window : public testing::Test {
protected:
    void open(const std::string& arguments, const std::string& size = "640x400") {
        folder.write("log", "");
        std::string command =
            fmt::format("cd '{}' && XDG_CONFIG_HOME=$PWD XDG_STATE_HOME=$PWD exec '{}' --size {} {} 2>>log",
                        folder.path().string(), VIRGA_BINARY, size, arguments);
        std::string shell = "/bin/sh";
        std::string flag = "-c";
        std::array<char*, 4> words{shell.data(), flag.data(), command.data(), nullptr};
        ASSERT_EQ(posix_spawn(&process_, shell.c_str(), nullptr, nullptr, words.data(), environ), 0);
        ASSERT_TRUE(logs("Drawing with")) << folder.read("log");
        id = std::stol(folder.run("xdotool search --name 'Virga$'").out);
        xdotool(fmt::format("windowmove {0} 0 0 windowfocus --sync {0}", id));
    }

    void TearDown() override {
        if (process_ == 0) return;
        EXPECT_EQ(waitpid(process_, nullptr, WNOHANG), 0) << "it stopped: " << folder.read("log");
        EXPECT_FALSE(contains(folder.read("log"), "OpenGL:")) << folder.read("log");
        kill_it();
    }

    void kill_it() {
        kill(process_, SIGKILL);
        waitpid(std::exchange(process_, 0), nullptr, 0);
    }

    void xdotool(const std::string& actions) const { EXPECT_EQ(folder.run("xdotool " + actions).status, 0) << actions; }

    [[nodiscard]] bool is_alive() const {
        siginfo_t ended{};
        return waitid(P_PID, static_cast<id_t>(process_), &ended, WEXITED | WNOHANG | WNOWAIT) == 0 &&
               ended.si_pid == 0;
    }

    [[nodiscard]] bool logs(const std::string& text) const {
        for (int wait = 0; wait < 1200 && is_alive() && !contains(folder.read("log"), text); ++wait)
            std::this_thread::sleep_for(100ms);
        return contains(folder.read("log"), text);
    }

    /// Also serves to wait until the window has dealt with all that came before.
    Picture screenshot() {
        const std::string name = fmt::format("virga-{:04}.png", ++screenshots);
        xdotool("key F12");
        if (!logs(name)) throw std::runtime_error("the window does not answer: " + folder.read("log"));
        Picture picture;
        stbi_uc* const bytes = stbi_load((folder / name).c_str(), &picture.size.x, &picture.size.y, nullptr, 4);
        for (const glm::u8vec4 pixel :
             std::span(reinterpret_cast<glm::u8vec4*>(bytes),
                       static_cast<std::size_t>(picture.size.x) * static_cast<std::size_t>(picture.size.y))) {
            picture.pixels.push_back(glm::vec4(pixel) / 255.0F);
        }
        stbi_image_free(bytes);
        return picture;
    }

    void hold(const std::string& press, const std::string& release) {
        xdotool(press);
        screenshot();
        xdotool(release);
        screenshot();
    }

    void move_to(int x, int y) {
        xdotool(fmt::format("mousemove {} {}", x, y));
        screenshot();
    }

    void click(int x, int y) {
        move_to(x, y);
        hold("mousedown 1", "mouseup 1");
    }

    void drag(glm::ivec2 from, glm::ivec2 to) {
        move_to(from.x, from.y);
        xdotool("mousedown 1");
        screenshot();
        move_to((from.x + to.x) / 2, (from.y + to.y) / 2);
        move_to(to.x, to.y);
        hold("sleep 0", "mouseup 1");
    }

    /// Into the file browser, once it has opened.
    void enter_name(const std::string& name) {
        hold("sleep 0", "type " + name);
        xdotool("key Return");
    }

    Scene saved_scene() {
        hold("key ctrl+s", "sleep 0");
        return load_scene((folder / "sky.toml").string());
    }

    Folder folder;
    long id = 0;
    int screenshots = 0;

private:
    pid_t process_ = 0;
};

TEST_F(Window, TheOutlinerHidesRenamesCopiesAndDeletes) {
    folder.write("sky.toml", "terrain.enabled = false\nclouds.layers = []\nlamps = [{name = 'porch'}]\n");
    open("sky.toml");
    click(96, 47);
    const glm::ivec2 lamp(26, 302);
    click(lamp.x, lamp.y);
    click(lamp.x + 100, lamp.y);
    hold("key F2", "sleep 0");
    enter_name("'gate##1'");
    hold("sleep 0", "key ctrl+d");
    const Scene scene = saved_scene();
    ASSERT_EQ(scene.lamps.size(), 2);
    EXPECT_EQ(scene.lamps[0].name, "gate##1");
    EXPECT_EQ(scene.lamps[1].name, "gate##1 copy");
    EXPECT_FALSE(scene.lamps[1].visible);
    hold("key Delete", "sleep 0");
    EXPECT_EQ(saved_scene().lamps.size(), 1);
}

TEST_F(Window, WorkIsNotLostWithoutAQuestion) {
    folder.write("sky.toml", "terrain.enabled = false\nclouds.layers = []\n");
    folder.write("other.toml", "sun.azimuth = 77\n");
    open("sky.toml");
    hold("key b", "key ctrl+q");
    hold("key Escape", "key ctrl+shift+s");
    enter_name("other.toml");
    screenshot();
    EXPECT_EQ(folder.read("other.toml"), "sun.azimuth = 77\n");
    click(93, 335);
    EXPECT_EQ(load_scene((folder / "other.toml").string()).bookmarks.size(), 1);
    EXPECT_TRUE(load_scene((folder / "sky.toml").string()).bookmarks.empty());
}

TEST_F(Window, TheTimelineKeysTheCameraWhereItIsScrubbedTo) {
    folder.write("sky.toml", "terrain.enabled = false\nclouds.layers = []\n");
    std::filesystem::create_directory(folder / "virga");
    folder.write("virga/settings.json", R"({"timeline": true, "panel_width_em": 18})");
    open("sky.toml", "1000x400");
    click(900, 373);
    click(640, 347);
    const Scene scene = saved_scene();
    ASSERT_EQ(scene.tracks.size(), section_slots("camera").size());
    EXPECT_NEAR(scene.tracks.front().keys.at(0).time, 16.7, 1);
}

TEST_F(Window, AGermanKeyboardUndoesWithItsOwnZAndAPanelTakesATypedHour) {
    folder.write("sky.toml", "terrain.enabled = false\nclouds.layers = []\nsun.mode = 'location'\n");
    open("sky.toml");
    ASSERT_EQ(folder.run("setxkbmap de").status, 0);
    hold("key b", "key ctrl+z");
    EXPECT_TRUE(saved_scene().bookmarks.empty());
    ASSERT_EQ(folder.run("setxkbmap us").status, 0);
    xdotool("keydown ctrl");
    click(220, 72);
    xdotool("keyup ctrl");
    enter_name("6:45");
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
    EXPECT_NEAR(camera.y - renderer().probe().ground_altitude(scene, {camera.x, camera.z}), 1.7, 0.01);
}

TEST_F(Window, ASliderChangesThePictureAndOneUndoTakesItBack) {
    folder.write("sky.toml", "base = 'cumulus'\nexposure.mode = 'manual'\nwind.speed = 0\n");
    folder.write("virga-0001.png", "an earlier screenshot");
    screenshots = 1;
    open("sky.toml");
    const Picture day = screenshot();
    ASSERT_EQ(day.size, glm::ivec2(640, 400));
    EXPECT_EQ(folder.read("virga-0001.png"), "an earlier screenshot");
    // The panel covers this part of the sky on screen, but not in the file.
    EXPECT_GT(day.at(100, 60).b, 0.3F);

    // The time of day is the first slider, and its left end is night.
    drag({220, 72}, {152, 72});
    EXPECT_LT(luminance(screenshot().mean()), 0.2F * luminance(day.mean()));
    EXPECT_LT(saved_scene().sun.hour, 2);
    xdotool("key ctrl+z");
    EXPECT_EQ(saved_scene().sun.mode, SunMode::angles);
    EXPECT_GT(psnr(screenshot(), day), 25);

    move_to(600, 200);
    hold("keydown e", "keyup e");
    EXPECT_GT(saved_scene().camera.position.y, load_scene("cumulus").camera.position.y);
}

TEST_F(Window, APaintStrokeIsSavedReopenedAndExported) {
    folder.write("sky.toml",
                 "terrain.enabled = false\nwind.speed = 0\ncamera.pitch = 30\n[[clouds.layers]]\ncoverage = 0.03\n");
    open("sky.toml");
    const Picture clear = screenshot();
    hold("key 4", "sleep 0");
    drag({450, 200}, {600, 200});
    const Picture painted = screenshot();
    EXPECT_LT(psnr(painted, clear), 20);
    EXPECT_TRUE(saved_scene().clouds.layers.at(0).weather_image);

    kill_it();
    open("sky.toml");
    EXPECT_GT(psnr(screenshot(), painted), 25);

    // On the Export page: a width of 16, and then the dialog.
    click(245, 46);
    click(170, 124);
    hold("key ctrl+a", "type 16");
    hold("key Return", "key ctrl+e");
    enter_name("out");
    ASSERT_TRUE(logs("Exported")) << folder.read("log");
    EXPECT_TRUE(load_scene((folder / "out.png").string()).clouds.layers.at(0).weather_image);
}

TEST_F(Window, AClickTakesAVariationAndUndoGivesItBack) {
    folder.write("sky.toml", "terrain.enabled = false\nquality.light_cells = 24\n");
    open("sky.toml");
    // The sheet holds back screenshots, so the click is tried until the first variation is there to take it.
    xdotool("key v");
    for (int tries = 0; tries < 60 && folder.run("xdotool search --name '^[*].*Virga$'").status != 0; ++tries)
        xdotool("mousemove 100 90 sleep 0.3 mousedown 1 sleep 0.4 mouseup 1 sleep 1");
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
    click(190, 86);
    enter_name("cloud.vdb");
    for (int tries = 0; tries < 100 && psnr(screenshot(), clear) > 20; ++tries) std::this_thread::sleep_for(100ms);
    EXPECT_LT(psnr(screenshot(), clear), 20);
    EXPECT_EQ(saved_scene().clouds.volumes.at(0).file, std::filesystem::canonical(folder / "cloud.vdb").string());
}

TEST_F(Window, UnsavedWorkComesBackAfterAKillAndAFileReloads) {
    folder.write("sky.toml", "terrain.enabled = false\nclouds.enabled = false\n");
    folder.write("virga/settings.json", "{ damaged");
    open("sky.toml");
    folder.write("sky.toml", "terrain.enabled = false\nclouds.enabled = false\nsun.azimuth = 77\n");
    EXPECT_TRUE(logs("Reloaded sky.toml"));
    hold("key b", "sleep 0");
    for (int wait = 0; wait < 300 && folder.run("grep -l 'View 1' virga/autosave-*").status != 0; ++wait)
        std::this_thread::sleep_for(100ms);
    kill_it();

    open("sky.toml");
    hold("sleep 0", "key Return");
    ASSERT_TRUE(logs("Recovered"));
    xdotool("key ctrl+s");
    enter_name("recovered");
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
    enter_name("plain.toml");
    EXPECT_TRUE(logs("plain.toml"));

    xdotool(
        fmt::format("windowsize --sync {0} 1 1 sleep 0.5 windowunmap --sync {0} sleep 0.5 windowmap --sync {0} "
                    "windowsize --sync {0} 333 187 windowfocus --sync {0}",
                    id));
    const Picture before = screenshot();
    EXPECT_EQ(before.size, glm::ivec2(333, 187));

    const std::string good = folder.read("shaders/post/display.frag");
    folder.write("shaders/post/display.frag", "\nnot GLSL\n" + good);
    EXPECT_TRUE(logs("post/display.frag:2"));
    EXPECT_GT(psnr(screenshot(), before), 35);

    folder.write("shaders/post/display.frag", "out vec4 display; void main() { display = vec4(1, 0, 0, 1); }");
    for (int tries = 0; tries < 100 && screenshot().centre().g > 0; ++tries) std::this_thread::sleep_for(100ms);
    EXPECT_EQ(screenshot().centre(), glm::vec3(1, 0, 0));
}

}  // namespace
}  // namespace virga::test
