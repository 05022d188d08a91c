// The window's loop.
#include <GLFW/glfw3.h>
#include <imgui.h>
#include <spdlog/spdlog.h>

#include "app/commands/options.hpp"
#include "app/files/scene_reader.hpp"
#include "app/platform/window.hpp"
#include "app/ui/gui.hpp"
#include "app/ui/panels.hpp"
#include "app/window/controls.hpp"
#include "render/gl/driver.hpp"

namespace virga {
namespace {

/// A longer pause, such as a shader compiling, does not count as time to fly or to blow.
constexpr float longest_frame_s = 0.5F;
constexpr double shader_poll_s = 0.5;

class Application {
public:
    Application(const DrawOptions& options, Workspace workspace)
        : window_(options.size),
          renderer_(options.shader_reader()),
          workspace_(std::move(workspace)),
          reloads_shaders_(!options.shader_folder.empty()) {}

    void run() {
        for (bool first = true; glfwWindowShouldClose(window_.handle()) == GLFW_FALSE;) {
            wait_for_events();
            const glm::ivec2 size = window_.framebuffer_size();
            if (size.x == 0 || size.y == 0) {
                glfwWaitEvents();
                continue;
            }
            draw(size);
            if (std::exchange(first, false)) spdlog::info("Drawing with {}", gl::driver_info().renderer);
        }
    }

private:
    /// With a final picture up and the panels at rest, nothing is drawn until there is input.
    void wait_for_events() {
        glfwPollEvents();
        while (workspace_.pacer.is_idle() && !workspace_.has_notice() && gui_.is_at_rest() && window_.framebuffer_size() == drawn_size_ &&
               glfwWindowShouldClose(window_.handle()) == GLFW_FALSE && !reload_shaders()) {
            glfwWaitEventsTimeout(shader_poll_s);
        }
    }

    void draw(glm::ivec2 size) {
        gui_.begin_frame();
        const float seconds = std::min(ImGui::GetIO().DeltaTime, longest_frame_s);
        panels_.draw(workspace_, renderer_);
        fly_camera(workspace_, seconds);
        workspace_.advance(seconds);
        reload_shaders();

        workspace_.pacer.draw(renderer_, workspace_.shot(size), seconds);
        drawn_size_ = size;
        if (panels_.take_screenshot_request()) workspace_.save_screenshot(renderer_);
        window_.show(renderer_.display());
        Gui::end_frame();
        glfwSwapBuffers(window_.handle());
    }

    /// Returns whether anything changed.
    bool reload_shaders() {
        if (!reloads_shaders_ || glfwGetTime() < next_shader_poll_) return false;
        gl::ShaderLibrary& shaders = renderer_.runner().shaders();
        const int revision = shaders.revision();
        shaders.reload();
        next_shader_poll_ = glfwGetTime() + shader_poll_s;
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
    glm::ivec2 drawn_size_{0};
    bool reloads_shaders_;
    double next_shader_poll_ = 0;
    std::string logged_shader_error_;
};

}  // namespace

void run_window(const DrawOptions& draw, float target_ms) {
    Workspace workspace;
    workspace.pacer.target_ms = target_ms;
    workspace.scene = draw.scene.load();
    workspace.drift = drift_at(workspace.scene, draw.time);
    if (!is_preset(draw.scene.source)) workspace.path = draw.scene.source;
    Application(draw, std::move(workspace)).run();
}

}  // namespace virga
