// The real window, driven through X as a person would drive it.
#pragma once

#include <fmt/format.h>
#include <gtest/gtest.h>
#include <spawn.h>
#include <stb_image.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <functional>
#include <thread>

#include "render/io/scene/scene_reader.hpp"
#include "tests/support/gpu.hpp"
#include "tests/support/shell.hpp"

namespace virga::test {

using namespace std::chrono_literals;

/// Where controls are, in the tests' window of 960x540.
namespace at {
constexpr glm::ivec2 scene_page{105, 37};
constexpr glm::ivec2 export_page{237, 37};
constexpr glm::ivec2 time_of_day{210, 88};
constexpr glm::ivec2 picture{655, 150};
constexpr glm::ivec2 export_kind{210, 66};
/// Of a picture. A video has one row less above it.
constexpr glm::ivec2 longer_side{210, 139};
constexpr glm::ivec2 one_row{0, 25};
}  // namespace at

class Window : public testing::Test {
protected:
    void open(const std::string& arguments) {
        folder.write("log", "");
        std::string command =
            fmt::format("cd '{}' && XDG_CONFIG_HOME=$PWD XDG_STATE_HOME=$PWD exec '{}' --size 960x540 {} 2>>log",
                        folder.path().string(), VIRGA_BINARY, arguments);
        std::string shell = "/bin/sh";
        std::string flag = "-c";
        std::array<char*, 4> words{shell.data(), flag.data(), command.data(), nullptr};
        ASSERT_EQ(posix_spawn(&process_, shell.c_str(), nullptr, nullptr, words.data(), environ), 0);
        ASSERT_TRUE(logs("Drawing with")) << folder.read("log");
        id = std::stol(folder.run("xdotool search --sync --name 'Virga$'").out);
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

    static bool comes_true(const std::function<bool()>& condition) {
        const auto until = std::chrono::steady_clock::now() + 120s;
        for (; std::chrono::steady_clock::now() < until; std::this_thread::sleep_for(50ms)) {
            if (condition()) return true;
        }
        return false;
    }

    [[nodiscard]] bool logs(const std::string& text) const {
        const auto is_logged = [&] { return contains(folder.read("log"), text); };
        return comes_true([&] { return is_logged() || !is_alive(); }) && is_logged();
    }

    [[nodiscard]] Picture read_png(const std::string& name) const {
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

    /// Of the frame. Also serves to wait until the window has dealt with all that came before.
    Picture screenshot() {
        const std::string name = fmt::format("virga-{:04}.png", ++screenshots);
        xdotool("key F12");
        if (!logs(name)) throw std::runtime_error("the window does not answer: " + folder.read("log"));
        return read_png(name);
    }

    void hold(const std::string& press, const std::string& release) {
        xdotool(press);
        screenshot();
        xdotool(release);
        screenshot();
    }

    void click(glm::ivec2 place, int button = 1) {
        xdotool(fmt::format("mousemove {} {} click {}", place.x, place.y, button));
    }

    void drag(glm::ivec2 from, glm::ivec2 to) {
        hold(fmt::format("mousemove {} {} mousedown 1", from.x, from.y),
             fmt::format("mousemove {} {}", (from.x + to.x) / 2, (from.y + to.y) / 2));
        hold(fmt::format("mousemove {} {}", to.x, to.y), "mouseup 1");
    }

    /// Into the field that the last click or shortcut opened.
    void enter(const std::string& text) {
        xdotool("type " + text);
        xdotool("key Return");
    }

    Scene saved_scene() {
        xdotool("key ctrl+s");
        screenshot();
        return load_scene((folder / "sky.toml").string());
    }

    Folder folder;
    long id = 0;
    int screenshots = 0;

private:
    pid_t process_ = 0;
};

}  // namespace virga::test
