#include "app/ui/panels.hpp"

#include <fmt/format.h>
#include <imgui.h>
#include <imgui_stdlib.h>

#include "app/editor/imports.hpp"
#include "app/export/camera_check.hpp"
#include "app/ui/pages/timeline.hpp"
#include "app/ui/widgets/keyboard.hpp"
#include "app/ui/widgets/parameter_widgets.hpp"
#include "render/base/utf8_path.hpp"

namespace virga {
namespace {

std::string describe(Comparison comparison, float paths) {
    const char* legend = "";
    if (comparison == Comparison::split) legend = " Left: real time. Right: path traced.";
    if (comparison == Comparison::error_map) legend = " Red: real time is 50% too bright. Blue: 50% too dark.";
    return fmt::format("Path tracing: {:.0f} paths a pixel.{}", paths, legend);
}

/// Messages of one frame share a box in the lower right.
void draw_message(const std::string& text, bool is_error, float raised) {
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    const float margin = ImGui::GetFontSize() / 2;
    ImGui::SetNextWindowPos({screen.x - margin, screen.y - margin - raised}, ImGuiCond_Always, {1, 1});
    ImGui::Begin("message", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoInputs |
                     ImGuiWindowFlags_NoFocusOnAppearing);
    ImGui::PushTextWrapPos(0.55F * screen.x);
    ImGui::TextColored(is_error ? ImVec4(1, 0.55F, 0.45F, 1) : ImVec4(1, 1, 1, 1), "%s", text.c_str());
    ImGui::PopTextWrapPos();
    ImGui::End();
}

}  // namespace

void Panels::draw(Editor& editor, Renderer& renderer, FramePacer& pacer) {
    const ImGuiIO& io = ImGui::GetIO();
    const std::vector<Command> all = commands(editor, renderer);
    const bool takes_keys =
        !io.WantTextInput && !variations.is_open() && !ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup);
    for (const Command& command : all) {
        const bool usable = command.enabled || command.key == GLFW_KEY_Z;
        if (takes_keys && usable && command.key != 0 && command.with_ctrl == Keyboard::now().with_ctrl &&
            is_pressed(command.key))
            command.run();
    }
    // A screenshot is taken whatever else is going on.
    wants_screenshot_ = wants_screenshot_ || is_pressed(GLFW_KEY_F12);

    renderer.runner().timer().set_enabled(false);
    float timeline_height = 0;
    variations.draw(editor, renderer);
    if (visible_ && !variations.is_open()) {
        draw_menus(editor, renderer, all);
        const float right = draw_pages(editor, renderer, pacer);
        if (editor.settings.timeline) timeline_height = draw_timeline(editor, right + ImGui::GetFontSize() / 2);
        tools_.draw(editor, renderer, editor.settings.page == "Export" ? exports.box() : nullptr);
        Outliner::draw_values(editor, files.browser());
    }
    if (shows_help_) draw_help(all);
    exports.draw_progress(editor, renderer);
    files.draw(editor);

    if (const std::string& error = renderer.runner().shaders().error(); !error.empty())
        draw_message(error, true, timeline_height);
    if (visible_ && editor.viewing.comparison != Comparison::realtime_only) {
        draw_message(describe(editor.viewing.comparison, renderer.realtime_mode().traced_paths_per_pixel()), false,
                     timeline_height);
    }
    const std::size_t compiling = renderer.runner().shaders().pending();
    if (!pacer.is_current())
        draw_message(compiling > 0 ? fmt::format("Compiling shaders: {} to go", compiling) : "Preparing the sky", false,
                     timeline_height);
    const bool checks_camera = visible_ && pacer.is_current() && !exports.is_busy();
    if (const auto warning = checks_camera ? buried_camera(renderer, editor.now()) : std::nullopt)
        draw_message(fmt::format("T{}. G stands it there.", warning->substr(1)), true, timeline_height);
    if (editor.notices.is_showing()) draw_message(editor.notices.text(), editor.notices.is_error(), timeline_height);
}

float Panels::draw_pages(Editor& editor, Renderer& renderer, FramePacer& pacer) {
    Settings& settings = editor.settings;
    const float em = ImGui::GetFontSize();
    const float top = ImGui::GetFrameHeight() + em / 2;
    const float height = std::max(ImGui::GetIO().DisplaySize.y - top - em / 2, em);
    ImGui::SetNextWindowPos({em / 2, top});
    ImGui::SetNextWindowSize({settings.panel_width_em * em, height}, ImGuiCond_Once);
    ImGui::SetNextWindowSizeConstraints({18 * em, height}, {60 * em, height});
    if (ImGui::Begin("pages", nullptr,
                     ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoMove) &&
        ImGui::BeginTabBar("tabs")) {
        const std::string remembered = ImGui::GetFrameCount() <= 2 ? settings.page : "";
        const auto page = [&](const char* title, const auto& contents) {
            if (!ImGui::BeginTabItem(title, nullptr, remembered == title ? ImGuiTabItemFlags_SetSelected : 0)) return;
            if (remembered.empty()) settings.page = title;
            ImGui::BeginChild(title);
            contents();
            ImGui::EndChild();
            ImGui::EndTabItem();
        };
        page("Simple", [&] { simple_.draw(editor, files); });
        page("Scene", [&] { outliner_.draw_page(editor, renderer, files); });
        page("All", [&] { draw_all_page(editor); });
        page("Weather", [&] { weather.draw(editor, renderer, files.browser()); });
        page("Export", [&] { exports.draw(editor, files.browser()); });
        page("Inspect", [&] { inspect_.draw(editor, renderer, pacer); });
        ImGui::EndTabBar();
    }
    settings.panel_width_em = ImGui::GetWindowWidth() / em;
    ImGui::End();
    return (0.5F + settings.panel_width_em) * em;
}

void Panels::draw_all_page(Editor& editor) {
    ImGui::SetNextItemWidth(-1);
    ImGui::InputTextWithHint("##search", "Search names and help", &search_);
    ImGui::BeginChild("sections");
    const std::string* section = nullptr;
    for (const Parameter& parameter : parameter_table().parameters) {
        if (section != nullptr && *section == parameter.section) continue;
        section = &parameter.section;
        draw_section(editor, *section, search_);
    }
    ImGui::EndChild();
}

void Panels::drop(Editor& editor, Renderer& renderer, const std::string& path) {
    holds_scene(utf8_path(path)) ? files.open(editor, path) : import_file(editor, renderer, path);
}

}  // namespace virga
