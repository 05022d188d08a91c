// The real window, driven through X as a person would drive it.
#include <fmt/format.h>
#include <gtest/gtest.h>
#include <spawn.h>
#include <stb_image.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <thread>

#include "app/files/scene_reader.hpp"
#include "tests/support/gpu.hpp"
#include "tests/support/shell.hpp"

namespace virga::test {
namespace {

using namespace std::chrono_literals;

class Window : public testing::Test {
protected:
    void open(const std::string& arguments) {
        folder.write("log", "");
        std::string command = fmt::format("cd '{}' && exec '{}' --size 640x400 {} 2>>log", folder.path().string(),
                                          VIRGA_BINARY, arguments);
        std::string shell = "/bin/sh";
        std::string flag = "-c";
        std::array<char*, 4> words{shell.data(), flag.data(), command.data(), nullptr};
        ASSERT_EQ(posix_spawn(&process_, shell.c_str(), nullptr, nullptr, words.data(), environ), 0);
        ASSERT_TRUE(logs("Drawing with")) << folder.read("log");
        id = std::stol(folder.run("xdotool search --name '^Virga$'").out);
        xdotool(fmt::format("windowmove {0} 0 0 windowfocus --sync {0}", id));
    }

    void TearDown() override {
        if (process_ == 0) return;
        EXPECT_EQ(waitpid(process_, nullptr, WNOHANG), 0) << "it stopped: " << folder.read("log");
        EXPECT_FALSE(contains(folder.read("log"), "OpenGL:")) << folder.read("log");
        kill(process_, SIGTERM);
        waitpid(process_, nullptr, 0);
    }

    void xdotool(const std::string& actions) const { EXPECT_EQ(folder.run("xdotool " + actions).status, 0) << actions; }

    [[nodiscard]] bool logs(const std::string& text) const {
        for (int wait = 0; wait < 1200 && !contains(folder.read("log"), text); ++wait)
            std::this_thread::sleep_for(100ms);
        return contains(folder.read("log"), text);
    }

    /// Also serves to wait until the window has dealt with all that came before.
    Picture screenshot() {
        const std::string name = fmt::format("virga-{:04}.png", ++screenshots);
        xdotool("key F12");
        EXPECT_TRUE(logs(name)) << folder.read("log");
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

    Folder folder;
    long id = 0;
    int screenshots = 0;

private:
    pid_t process_ = 0;
};

TEST_F(Window, ASliderChangesThePictureAndTheSavedScene) {
    folder.write("sky.toml", "base = 'cumulus'\nexposure.mode = 'manual'\n");
    folder.write("virga-0001.png", "an earlier screenshot");
    screenshots = 1;
    open("sky.toml");
    const Picture day = screenshot();
    ASSERT_EQ(day.size, glm::ivec2(640, 400));
    EXPECT_EQ(folder.read("virga-0001.png"), "an earlier screenshot");
    // The panel covers this part of the sky on screen, but not in the file.
    EXPECT_GT(day.at(100, 60).b, 0.4F);

    // The sun's elevation is the first slider; its left half is night.
    xdotool("mousemove 60 117");
    screenshot();
    hold("mousedown 1", "mouseup 1");
    EXPECT_LT(luminance(screenshot().mean()), 0.2F * luminance(day.mean()));

    xdotool("mousemove 600 200");
    hold("keydown e", "keyup e");
    xdotool("key ctrl+s");
    ASSERT_TRUE(logs("Saved sky.toml"));
    const Scene saved = load_scene((folder / "sky.toml").string());
    EXPECT_LT(saved.sun.elevation, -20);
    EXPECT_GT(saved.camera.position.y, load_scene("cumulus").camera.position.y);
}

TEST_F(Window, OpensAFileSurvivesResizingAndKeepsTheLastGoodShader) {
    std::filesystem::copy(VIRGA_SOURCE "/shaders", folder / "shaders", std::filesystem::copy_options::recursive);
    folder.write("plain.toml", "clouds.enabled = false\nterrain.enabled = false\n");
    open("--shaders shaders");
    xdotool("key ctrl+o");
    screenshot();
    screenshot();
    xdotool("type plain.toml");
    xdotool("key Return");
    EXPECT_TRUE(logs("Opened plain.toml"));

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
