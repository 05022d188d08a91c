#include "app/ui/panels.hpp"

#include <GLFW/glfw3.h>
#include <fmt/format.h>
#include <imgui.h>

#include <algorithm>
#include <cctype>

#include "app/files/scene_reader.hpp"
#include "app/ui/parameter_widgets.hpp"

namespace virga {
namespace {

constexpr float panel_width_em = 34;
constexpr float label_width_em = 13.5F;

struct Tab {
    const char* title;
    std::vector<std::string> sections;
};

const std::vector<Tab>& tabs() {
    static const std::vector<Tab> all{
        {"Sky", {"sun", "atmosphere", "moon", "stars"}},
        {"Clouds", {"clouds.layers", "wind", "clouds", "clouds.phase", "clouds.octaves", "clouds.placed"}},
        {"Fog", {"fog", "fog.filters", "fog.volumes"}},
        {"Things", {"lamps", "props"}},
        {"Ground", {"terrain", "water", "ground"}},
        {"Camera", {"camera", "exposure", "post", "post.sun_rays"}},
        {"Quality", {"quality"}},
    };
    return all;
}

std::string title_of(const std::string& section) {
    std::string title = section.substr(section.rfind('.') + 1);
    std::ranges::replace(title, '_', ' ');
    title.front() = static_cast<char>(std::toupper(title.front()));
    return title;
}

void draw_tier_buttons(Workspace& workspace) {
    for (const char* tier : {"low", "medium", "high", "ultra"}) {
        if (ImGui::Button(tier)) workspace.edit([&](Scene& scene) { apply_quality(scene, tier); });
        tooltip("Sets all the values below.");
        ImGui::SameLine();
    }
    ImGui::NewLine();
    ImGui::SliderFloat("target frame time", &workspace.pacer.target_ms, 0, 500, workspace.pacer.target_ms > 0 ? "%.0f ms" : "none", ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp);
    tooltip(fmt::format("Scales the picture to hold this frame time. It is now at {:.0f}%.", 100 * workspace.pacer.scale()));
}

void draw_tab(Workspace& workspace, const Tab& tab) {
    ImGui::BeginChild("sections");
    ImGui::PushItemWidth(-label_width_em * ImGui::GetFontSize());
    for (const std::string& section : tab.sections) {
        if (!ImGui::CollapsingHeader(title_of(section).c_str(), ImGuiTreeNodeFlags_DefaultOpen)) continue;
        if (section == "quality") draw_tier_buttons(workspace);
        draw_section(workspace, section);
    }
    ImGui::PopItemWidth();
    ImGui::EndChild();
}

void toggle(Workspace& workspace, Comparison comparison) {
    workspace.comparison = workspace.comparison == comparison ? Comparison::realtime_only : comparison;
}

std::string describe(Comparison comparison, float paths) {
    const char* legend = "";
    if (comparison == Comparison::split) legend = " Left: real time. Right: path traced.";
    if (comparison == Comparison::error_map) legend = " Red: real time is 50% too bright. Blue: 50% too dark.";
    return fmt::format("Path tracing: {:.0f} paths a pixel.{}", paths, legend);
}

void draw_view_menu(Workspace& workspace) {
    const auto item = [&](const char* title, const char* key, Comparison comparison) {
        if (ImGui::MenuItem(title, key, workspace.comparison == comparison)) toggle(workspace, comparison);
    };
    item("Path-traced clouds", "R", Comparison::reference_only);
    item("Side by side", "T", Comparison::split);
    item("Error against the path tracer", "Y", Comparison::error_map);
    ImGui::Separator();
    for (std::size_t i = 0; i < debug_view_names.size(); ++i) {
        const auto view = static_cast<DebugView>(i);
        if (ImGui::MenuItem(title_of(std::string(debug_view_names.at(i))).c_str(), nullptr, workspace.view == view)) workspace.view = view;
    }
}

void draw_message(const std::string& text, bool is_error) {
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    const float margin = ImGui::GetFontSize();
    ImGui::SetNextWindowPos({screen.x - margin, screen.y - margin}, ImGuiCond_Always, {1, 1});
    ImGui::Begin("message", nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoInputs | ImGuiWindowFlags_NoFocusOnAppearing);
    ImGui::PushTextWrapPos(0.55F * screen.x);
    ImGui::TextColored(is_error ? ImVec4(1, 0.55F, 0.45F, 1) : ImVec4(1, 1, 1, 1), "%s", text.c_str());
    ImGui::PopTextWrapPos();
    ImGui::End();
}

}  // namespace

void Panels::draw(Workspace& workspace, Renderer& renderer) {
    handle_keys(workspace);
    renderer.runner().timer().set_enabled(false);
    if (visible_) {
        draw_menu(workspace);
        draw_tabs(workspace, renderer);
    }
    file_dialog_.draw(workspace);

    if (visible_ && workspace.comparison != Comparison::realtime_only) {
        draw_message(describe(workspace.comparison, renderer.reference_paths_per_pixel()), false);
    }
    const Workspace::Notice& notice = workspace.notice;
    if (const std::string& error = renderer.runner().shaders().error(); !error.empty()) draw_message(error, true);
    if (workspace.has_notice()) draw_message(notice.text, notice.is_error);
}

void Panels::handle_keys(Workspace& workspace) {
    const ImGuiIO& io = ImGui::GetIO();
    const auto pressed = [](int key) { return ImGui::IsKeyPressed(key, false); };
    if (pressed(GLFW_KEY_F12)) wants_screenshot_ = true;
    if (io.WantTextInput) return;
    if (pressed(GLFW_KEY_TAB)) visible_ = !visible_;
    if (pressed(GLFW_KEY_R)) toggle(workspace, Comparison::reference_only);
    if (pressed(GLFW_KEY_T)) toggle(workspace, Comparison::split);
    if (pressed(GLFW_KEY_Y)) toggle(workspace, Comparison::error_map);
    if (pressed(GLFW_KEY_SPACE)) workspace.playing = !workspace.playing;
    if (io.KeyCtrl && pressed(GLFW_KEY_O)) file_dialog_.ask(FileDialog::Purpose::open, workspace);
    if (io.KeyCtrl && pressed(GLFW_KEY_S)) io.KeyShift ? file_dialog_.ask(FileDialog::Purpose::save, workspace) : save(workspace);
}

void Panels::save(Workspace& workspace) {
    if (workspace.path.empty()) {
        file_dialog_.ask(FileDialog::Purpose::save, workspace);
    } else {
        workspace.save(workspace.path);
    }
}

void Panels::draw_menu(Workspace& workspace) {
    if (!ImGui::BeginMainMenuBar()) return;
    if (ImGui::BeginMenu("File")) {
        if (ImGui::MenuItem("Open...", "Ctrl+O")) file_dialog_.ask(FileDialog::Purpose::open, workspace);
        if (ImGui::MenuItem("Save", "Ctrl+S")) save(workspace);
        if (ImGui::MenuItem("Save as...", "Ctrl+Shift+S")) file_dialog_.ask(FileDialog::Purpose::save, workspace);
        if (ImGui::MenuItem("Screenshot", "F12")) wants_screenshot_ = true;
        ImGui::EndMenu();
    }
    if (ImGui::BeginMenu("Presets")) {
        for (const std::string& name : preset_names()) {
            if (ImGui::MenuItem(name.c_str())) workspace.open(name);
        }
        ImGui::EndMenu();
    }
    if (ImGui::BeginMenu("View")) {
        draw_view_menu(workspace);
        ImGui::Separator();
        ImGui::MenuItem("Panels", "Tab", &visible_);
        ImGui::EndMenu();
    }
    if (ImGui::BeginMenu("Time")) {
        ImGui::MenuItem("Play", "Space", &workspace.playing);
        if (ImGui::MenuItem("Rewind")) workspace.drift = {};
        ImGui::EndMenu();
    }
    ImGui::TextDisabled("  %.1f s%s   Drag to look, WASD QE to fly at %.0f m/s (wheel, Shift)", workspace.drift.time,
                        workspace.is_running() ? "" : " (paused)", static_cast<double>(workspace.flight_speed));
    ImGui::EndMainMenuBar();
}

void Panels::draw_tabs(Workspace& workspace, Renderer& renderer) {
    const float em = ImGui::GetFontSize();
    const float top = ImGui::GetFrameHeight() + em / 2;
    ImGui::SetNextWindowPos({em / 2, top});
    ImGui::SetNextWindowSize({panel_width_em * em, ImGui::GetIO().DisplaySize.y - top - em / 2});
    if (ImGui::Begin("panels", nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove) && ImGui::BeginTabBar("tabs")) {
        for (const Tab& tab : tabs()) {
            if (!ImGui::BeginTabItem(tab.title)) continue;
            draw_tab(workspace, tab);
            ImGui::EndTabItem();
        }
        if (ImGui::BeginTabItem("Times")) {
            timing_.draw(renderer);
            ImGui::EndTabItem();
        }
        ImGui::EndTabBar();
    }
    ImGui::End();
}

}  // namespace virga
