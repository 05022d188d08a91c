#include "app/ui/gui.hpp"

#include <GLFW/glfw3.h>
#include <imgui.h>
#include <imgui_impl_glfw.h>
#include <imgui_impl_opengl3.h>

#include <array>
#include <cmath>

#include "render/embedded.hpp"

namespace virga {
namespace {

void apply_theme(float scale) {
    ImGui::StyleColorsDark();
    ImGuiStyle& style = ImGui::GetStyle();
    style.WindowRounding = style.PopupRounding = 5;
    style.FrameRounding = style.GrabRounding = style.TabRounding = 3;
    style.WindowBorderSize = 0;
    style.ItemSpacing = {8, 5};
    style.FramePadding = {6, 3};
    style.IndentSpacing = 12;
    style.ScaleAllSizes(scale);

    const auto paint = [&](std::initializer_list<ImGuiCol> parts, ImVec4 color) {
        for (const ImGuiCol part : parts) style.Colors[part] = color;
    };
    paint({ImGuiCol_WindowBg, ImGuiCol_MenuBarBg, ImGuiCol_TitleBg}, {0.07F, 0.08F, 0.10F, 0.93F});
    paint({ImGuiCol_ModalWindowDimBg}, {0, 0, 0, 0.35F});
    paint({ImGuiCol_TextDisabled}, {0.62F, 0.65F, 0.7F, 1});
    paint({ImGuiCol_FrameBg, ImGuiCol_Tab}, {0.16F, 0.18F, 0.22F, 1});
    paint({ImGuiCol_Header, ImGuiCol_Button, ImGuiCol_TitleBgActive}, {0.19F, 0.25F, 0.34F, 1});
    paint({ImGuiCol_SliderGrab, ImGuiCol_TabActive, ImGuiCol_PlotHistogram}, {0.26F, 0.42F, 0.63F, 1});

    ImFontConfig font;
    font.SizePixels = std::round(15 * scale);
    font.FontDataOwnedByAtlas = false;
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    const auto file = embedded_files().find("ui_font");
    if (file == embedded_files().end()) {
        atlas.AddFontDefault(&font);
        return;
    }
    // Latin, Greek and Cyrillic, for the names of files.
    static constexpr std::array<ImWchar, 7> letters{0x20, 0x17F, 0x370, 0x4FF, 0x2010, 0x2026, 0};
    atlas.AddFontFromMemoryTTF(const_cast<char*>(file->second.data()), static_cast<int>(file->second.size()),
                               font.SizePixels, &font, letters.data());
}

Gui& gui_of(GLFWwindow* window) {
    return *static_cast<Gui*>(glfwGetWindowUserPointer(window));
}

}  // namespace

Gui::Gui(const Window& window) : window_(window.handle()) {
    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
    apply_theme(window.content_scale());
    ImGui_ImplGlfw_InitForOpenGL(window_, true);
    ImGui_ImplOpenGL3_Init("#version 450 core");

    glfwSetWindowUserPointer(window_, this);
    glfwSetKeyCallback(window_, [](GLFWwindow* source, int key, int scancode, int action, int modifiers) {
        if (action != GLFW_REPEAT) gui_of(source).keys_.push_back({key, scancode, action, modifiers});
    });
    glfwSetCharCallback(window_, [](GLFWwindow* source, unsigned character) {
        gui_of(source).keys_.push_back({.character = character});
    });
    glfwSetDropCallback(window_, [](GLFWwindow* source, int count, const char** paths) {
        if (count > 0) gui_of(source).dropped_ = paths[0];
        gui_of(source).frames_since_input_ = 0;
    });
    glfwSetCursorPosCallback(window_,
                             [](GLFWwindow* source, double, double) { gui_of(source).frames_since_input_ = 0; });
    glfwSetWindowRefreshCallback(window_, [](GLFWwindow* source) { gui_of(source).frames_since_input_ = 0; });
    glfwSetMouseButtonCallback(window_, [](GLFWwindow* source, int button, int action, int modifiers) {
        gui_of(source).frames_since_input_ = 0;
        ImGui_ImplGlfw_MouseButtonCallback(source, button, action, modifiers);
    });
    glfwSetScrollCallback(window_, [](GLFWwindow* source, double x, double y) {
        gui_of(source).frames_since_input_ = 0;
        ImGui_ImplGlfw_ScrollCallback(source, x, y);
    });
}

Gui::~Gui() {
    ImGui_ImplOpenGL3_Shutdown();
    ImGui_ImplGlfw_Shutdown();
    ImGui::DestroyContext();
}

bool Gui::is_at_rest() const {
    constexpr int frames_to_settle = 4;
    return keys_.empty() && frames_since_input_ >= frames_to_settle && !ImGui::IsAnyMouseDown();
}

void Gui::begin_frame() {
    frames_since_input_ = keys_.empty() ? frames_since_input_ + 1 : 0;
    deliver_keys();
    ImGui_ImplOpenGL3_NewFrame();
    ImGui_ImplGlfw_NewFrame();
    ImGui::NewFrame();
}

void Gui::end_frame() {
    ImGui::Render();
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

void Gui::deliver_keys() {
    // Keys that type a character may all pass in one frame. Any other press is the last event of its frame.
    for (bool more = true; more && !keys_.empty(); keys_.pop_front()) {
        const KeyEvent event = keys_.front();
        if (event.character != 0) {
            ImGui_ImplGlfw_CharCallback(window_, event.character);
            continue;
        }
        const bool typing =
            ImGui::GetIO().WantTextInput && event.key < GLFW_KEY_ESCAPE && (event.modifiers & GLFW_MOD_CONTROL) == 0;
        ImGui_ImplGlfw_KeyCallback(window_, event.key, event.scancode, event.action, event.modifiers);
        more = typing || event.action != GLFW_PRESS;
    }
}

}  // namespace virga
