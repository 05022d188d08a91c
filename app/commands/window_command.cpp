// The window's loop.
#include <GLFW/glfw3.h>
#include <fmt/format.h>
#include <imgui.h>
#include <spdlog/spdlog.h>

#include "app/commands/options.hpp"
#include "app/editor/actions/scene_files.hpp"
#include "app/editor/document/own_presets.hpp"
#include "app/platform/compiler_thread.hpp"
#include "app/platform/disk_cache.hpp"
#include "app/platform/system.hpp"
#include "app/ui/gui.hpp"
#include "app/ui/panels.hpp"
#include "app/ui/viewport/fly_camera.hpp"
#include "render/gl/driver.hpp"
#include "render/io/scene/scene_reader.hpp"

namespace virga {
namespace {

/// A longer pause, such as a shader compiling, does not count as time to fly or to blow.
constexpr float longest_frame_s = 0.5F;
constexpr double file_poll_s = 0.5;
/// They take this many to lay themselves out, and are shown before any slow work.
constexpr int frames_of_panels_alone = 3;

class Application {
public:
    Application(const DrawOptions& options, Editor& editor, float target_ms)
        : window_(options.size.value_or(DrawOptions::default_size), Window::Visibility::shown, options.context_use()),
          renderer_(options.shader_reader(), log_problem),
          editor_(editor),
          saved_settings_(Settings::load()),
          reloads_shaders_(!options.shader_folder.empty()) {
        pacer_.target_ms = target_ms;
        keep_on_disk(renderer_.runner(), cache_folder());
        renderer_.runner().shaders().set_background_compiler(compiler_.compiler());
    }

    void run() {
        try {
            while (!work_.files.has_quit()) step();
        } catch (const gl::ContextLost& lost) {
            autosave_document(editor_);
            const std::string message =
                fmt::format("{}. Your scene is saved, and Virga will offer it when it starts again.", lost.what());
            show_last_words(message);
            throw std::runtime_error(message);
        }
        editor_.settings.save();
    }

private:
    void step() {
        wait_for_events();
        if (glfwWindowShouldClose(window_.handle()) == GLFW_TRUE) {
            glfwSetWindowShouldClose(window_.handle(), GLFW_FALSE);
            glfwRestoreWindow(window_.handle());
            work_.files.quit(editor_);
        }
        if (work_.exporting.is_busy()) hold_picture();
        work_.exporting.advance(editor_, renderer_);
        gl::check_no_reset();
        if (const glm::ivec2 size = window_.framebuffer_size(); size.x > 0 && size.y > 0) {
            draw(size);
        } else if (!work_.exporting.is_busy()) {
            glfwWaitEventsTimeout(file_poll_s);
        }
    }

    /// With a final picture up and the panels at rest, nothing is drawn until there is input.
    void wait_for_events() {
        // A driver with no vsync would otherwise spin on the panels alone, and starve the compiler.
        constexpr double idle_frame_s = 0.03;
        renderer_.runner().shaders().pending() > 0 || pacer_.is_idle() ? glfwWaitEventsTimeout(idle_frame_s)
                                                                       : glfwPollEvents();
        while (!tend_files() && ((pacer_.is_idle() && !is_holding_) || work_.variations.is_open()) &&
               !work_.drafts.is_busy() && !editor_.notices.is_showing() && !editor_.is_reading() &&
               !editor_.files.cache().loader().loading() && !work_.exporting.is_busy() && gui_.is_at_rest() &&
               window_.framebuffer_size() == drawn_size_ && glfwWindowShouldClose(window_.handle()) == GLFW_FALSE) {
            glfwWaitEventsTimeout(file_poll_s);
        }
    }

    void draw(glm::ivec2 size) {
        gui_.begin_frame();
        const float seconds = std::min(ImGui::GetIO().DeltaTime, longest_frame_s);
        for (const std::string& dropped : gui_.take_dropped()) panels_.drop(dropped);
        // A dialog may show it, so it must not be drawn anew at another size in this frame.
        if (ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup)) copy_picture();
        panels_.draw(held_);
        const Viewport& viewport = panels_.viewport();
        if (!work_.exporting.is_busy()) {
            if (!work_.variations.is_open()) follow_artist(seconds);
            // A scene too large for this GPU is a message, and can be undone.
            if (ImGui::GetFrameCount() > frames_of_panels_alone)
                editor_.notices.attempt([&] { draw_picture(seconds); });
        }
        drawn_size_ = size;
        window_.show(is_holding_ ? held_ : renderer_.output().display(), viewport.corner, viewport.size);
        Gui::end_frame();
        glfwSwapBuffers(window_.handle());
    }

    void follow_artist(float seconds) {
        const bool is_flying = fly_camera(editor_, renderer_, panels_.viewport(), !panels_.has_mouse(), seconds);
        if (!is_flying && !ImGui::IsAnyMouseDown() && !ImGui::IsAnyItemActive()) editor_.commit();
        editor_.advance(seconds);
    }

    /// The view's picture, unless a panel waits for a draft.
    void draw_picture(float seconds) {
        if (work_.drafts.is_busy() || work_.variations.is_open()) {
            hold_picture();
            return work_.drafts.advance(renderer_);
        }
        pacer_.draw(renderer_, panels_.viewport().shot(editor_), seconds);
        if (!pacer_.has_drawn_last(renderer_)) return;
        is_holding_ = false;
        if (!std::exchange(has_picture_, true)) spdlog::info("Drawing with {}", gl::driver_info().renderer);
        if (panels_.take_screenshot_request()) save_screenshot(editor_, renderer_, panels_.viewport().frame);
    }

    void copy_picture() {
        if (!is_holding_) copy_display(renderer_, held_);
    }

    /// Keeps the view's last picture up, while the renderer draws others.
    void hold_picture() {
        copy_picture();
        is_holding_ = true;
    }

    /// Returns whether there is something new to show.
    bool tend_files() {
        if (glfwGetTime() < next_file_poll_) return false;
        next_file_poll_ = glfwGetTime() + file_poll_s;
        if (!ImGui::IsAnyMouseDown() && saved_settings_ != editor_.settings)
            (saved_settings_ = editor_.settings).save();
        const std::string name = editor_.document().name().empty() ? "" : editor_.document().name() + " - ";
        const std::string title = fmt::format("{}{}Virga", editor_.document().is_unsaved() ? "* " : "", name);
        if (std::exchange(title_, title) != title) glfwSetWindowTitle(window_.handle(), title.c_str());
        tend_scene_file(editor_);
        // An export keeps the files that it began with.
        const bool reads = !work_.exporting.is_busy() && editor_.look_at_files_again();
        return reload_shaders() || reads;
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
    gl::DebugOutput debug_output_{log_problem};
    CompilerThread compiler_{window_, log_problem};
    Gui gui_{window_};
    Renderer renderer_;
    Editor& editor_;
    FramePacer pacer_;
    Panels panels_{editor_, renderer_, pacer_};
    Workspace& work_ = panels_.work;
    gl::Texture held_{{"held picture", GL_RGBA8}};
    bool is_holding_ = true;
    Settings saved_settings_;
    std::string title_;
    glm::ivec2 drawn_size_{0};
    bool reloads_shaders_;
    bool has_picture_ = false;
    double next_file_poll_ = 0;
    std::string logged_shader_error_;
};

}  // namespace

void run_window(const DrawOptions& draw, float target_ms) {
    SceneOptions options = draw.scene;
    const std::string remembered = Settings::load().quality;
    const bool is_preset = options.source.empty() || names_a_preset(options.source);
    if (is_preset && options.quality.empty() && std::ranges::count(quality_tiers, remembered) > 0)
        options.quality = remembered;
    const auto read = [options](const MayReach& may_reach) { return options.read(may_reach); };
    std::optional<SceneFile> file;
    try {
        file = read([&](const std::string& server) { return server == server_of(options.source); });
    } catch (const BarredServer&) {
        // Only the window can ask about the server that its base is on.
    }
    Editor editor(file ? file->scene : Scene{}, file ? options.source : "",
                  draw.time.value_or(file ? file->scene.time : 0));
    if (file) editor.notices.warn_of_all(migration_notices(editor.scene(), editor.assets(), file->version));
    if (!file) open_scene(editor, options.source, read, [](const std::function<void()>& replace) { replace(); });
    Application(draw, editor, target_ms).run();
}

}  // namespace virga
