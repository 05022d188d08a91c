// The window's loop.
#include <GLFW/glfw3.h>
#include <fmt/format.h>
#include <imgui.h>
#include <spdlog/spdlog.h>

#include "app/commands/options.hpp"
#include "app/files/disk_cache.hpp"
#include "app/platform/system.hpp"
#include "app/platform/window.hpp"
#include "app/ui/fly_camera.hpp"
#include "app/ui/gui.hpp"
#include "app/ui/panels.hpp"
#include "render/gl/driver.hpp"

namespace virga {
namespace {

/// A longer pause, such as a shader compiling, does not count as time to fly or to blow.
constexpr float longest_frame_s = 0.5F;
constexpr double file_poll_s = 0.5;

class Application {
public:
    Application(const DrawOptions& options, Workspace workspace)
        : window_(options.size.value_or(DrawOptions::default_size)),
          renderer_(options.shader_reader()),
          workspace_(std::move(workspace)),
          saved_settings_(Settings::load()),
          reloads_shaders_(!options.shader_folder.empty()) {
        renderer_.runner().set_cache(disk_cache(cache_folder()));
    }

    void run() {
        for (bool first = true; !panels_.files.has_quit();) {
            wait_for_events();
            if (glfwWindowShouldClose(window_.handle()) == GLFW_TRUE) {
                glfwSetWindowShouldClose(window_.handle(), GLFW_FALSE);
                glfwRestoreWindow(window_.handle());
                panels_.files.quit(workspace_);
            }
            const glm::ivec2 size = window_.framebuffer_size();
            if (size.x == 0 || size.y == 0) {
                glfwWaitEventsTimeout(file_poll_s);
                continue;
            }
            draw(size);
            if (std::exchange(first, false)) spdlog::info("Drawing with {}", gl::driver_info().renderer);
        }
        workspace_.settings.save();
    }

private:
    /// With a final picture up and the panels at rest, nothing is drawn until there is input.
    void wait_for_events() {
        glfwPollEvents();
        while (!tend_files() && (workspace_.pacer.is_idle() || panels_.variations.is_open()) &&
               !panels_.variations.is_drawing() && !workspace_.has_notice() && !workspace_.volumes().loading() &&
               !panels_.exports.is_busy() && gui_.is_at_rest() && window_.framebuffer_size() == drawn_size_ &&
               glfwWindowShouldClose(window_.handle()) == GLFW_FALSE) {
            glfwWaitEventsTimeout(file_poll_s);
        }
    }

    void draw(glm::ivec2 size) {
        gui_.begin_frame();
        const float seconds = std::min(ImGui::GetIO().DeltaTime, longest_frame_s);
        if (const std::string dropped = gui_.take_dropped(); !dropped.empty())
            panels_.drop(workspace_, renderer_, dropped);
        panels_.draw(workspace_, renderer_);
        if (!panels_.exports.is_busy() && !panels_.variations.is_open()) {
            const bool flying = fly_camera(workspace_, renderer_, !panels_.has_mouse(), seconds);
            if (!flying && !ImGui::IsAnyMouseDown() && !ImGui::IsAnyItemActive()) workspace_.commit();
            workspace_.advance(seconds);
            // A scene too large for this GPU is a message, and can be undone.
            workspace_.attempt([&] { workspace_.pacer.draw(renderer_, workspace_.shot(size), seconds); });
            if (panels_.take_screenshot_request()) workspace_.save_screenshot(renderer_);
        }
        drawn_size_ = size;
        window_.show(renderer_.display());
        Gui::end_frame();
        glfwSwapBuffers(window_.handle());
    }

    /// Returns whether there is something new to show.
    bool tend_files() {
        if (glfwGetTime() < next_file_poll_) return false;
        next_file_poll_ = glfwGetTime() + file_poll_s;
        if (!ImGui::IsAnyMouseDown() && saved_settings_ != workspace_.settings)
            (saved_settings_ = workspace_.settings).save();
        const std::string name = workspace_.path().empty() ? "" : workspace_.path().filename().string() + " - ";
        const std::string title = fmt::format("{}{}Virga", workspace_.is_unsaved() ? "* " : "", name);
        if (std::exchange(title_, title) != title) glfwSetWindowTitle(window_.handle(), title.c_str());
        const bool reloaded = workspace_.tend_files();
        // An export reads the volumes of its own frames.
        const bool reads = !panels_.exports.is_busy() && workspace_.tend_volumes();
        return reload_shaders() || reloaded || reads;
    }

    bool reload_shaders() {
        if (!reloads_shaders_) return false;
        gl::ShaderLibrary& shaders = renderer_.runner().shaders();
        const int revision = shaders.revision();
        shaders.reload();
        const bool news = std::exchange(logged_shader_error_, shaders.error()) != shaders.error();
        if (news && !shaders.error().empty()) spdlog::error("{}", shaders.error());
        return news || shaders.revision() != revision;
    }

    Window window_;
    gl::DebugOutput debug_output_{[](const std::string& problem) { spdlog::warn("OpenGL: {}", problem); }};
    Gui gui_{window_};
    Renderer renderer_;
    Workspace workspace_;
    Panels panels_;
    Settings saved_settings_;
    std::string title_;
    glm::ivec2 drawn_size_{0};
    bool reloads_shaders_;
    double next_file_poll_ = 0;
    std::string logged_shader_error_;
};

}  // namespace

void run_window(const DrawOptions& draw, float target_ms) {
    const Scene scene = draw.scene.load();
    Workspace workspace(scene, draw.scene.source, draw.time.value_or(scene.time));
    workspace.pacer.target_ms = target_ms;
    Application(draw, std::move(workspace)).run();
}

}  // namespace virga
