#include "app/ui/gui.hpp"

#include <GLFW/glfw3.h>
#include <imgui.h>
#include <imgui_impl_glfw.h>
#include <imgui_impl_opengl3.h>
#include <imgui_internal.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "app/platform/system.hpp"
#include "app/ui/widgets/theme.hpp"
#include "render/base/embedded.hpp"
#include "render/io/files/file_io.hpp"

namespace virga {
namespace {

/// From 1.87 ImGui queues its own input, and finds each key's letter.
constexpr bool imgui_queues_input = IMGUI_VERSION_NUM >= 18700;
constexpr float font_px = 15;
/// A click or a shortcut may open a field, and what is typed next must wait for that.
constexpr int frames_to_focus = 4;

/// Returns whether one was open. ImGui would close it on Escape only if it had the arrow keys too.
bool close_menu() {
    const int open = ImGui::GetCurrentContext()->OpenPopupStack.Size;
    if (open == 0 || ImGui::GetTopMostPopupModal() != nullptr) return false;
    ImGui::ClosePopupToLevel(open - 1, true);
    return true;
}

/// The one that was built in, or else the system's; or nothing.
std::string read_font() {
    if (const auto file = embedded_files().find("ui_font"); file != embedded_files().end())
        return std::string(file->second);
    std::error_code ignored;
    return std::filesystem::exists(system_font(), ignored) ? read_file(system_font(), std::size_t{64} << 20U) : "";
}

void add_font(std::string& file, float scale) {
    ImFontConfig font;
    font.SizePixels = std::round(font_px * scale);
    font.FontDataOwnedByAtlas = false;
    // Latin, Greek and Cyrillic, for the names of files.
    static constexpr std::array<ImWchar, 7> letters{0x20, 0x17F, 0x370, 0x4FF, 0x2010, 0x2026, 0};
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    file.empty() ? atlas.AddFontDefault(&font)
                 : atlas.AddFontFromMemoryTTF(file.data(), static_cast<int>(file.size()), font.SizePixels, &font,
                                              letters.data());
}

/// GLFW names a key for its place on a US keyboard. A layout with other letters than Latin keeps those names.
int key_by_letter(int key, int scancode) {
    const char* const name = key >= GLFW_KEY_ESCAPE ? nullptr : glfwGetKeyName(key, scancode);
    const bool is_letter = name != nullptr && name[0] >= 'a' && name[0] <= 'z' && name[1] == 0;
    if (key == GLFW_KEY_KP_ENTER) return GLFW_KEY_ENTER;
    return is_letter ? GLFW_KEY_A + (name[0] - 'a') : key;
}

Gui& gui_of(GLFWwindow* window) {
    return *static_cast<Gui*>(glfwGetWindowUserPointer(window));
}

}  // namespace

Gui::Gui(const Window& window) : window_(&window), font_file_(read_font()) {
    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
    ImGui::GetIO().UserData = &input_;
    // The backend passes each event on to the callback that it replaces.
    listen();
    ImGui_ImplGlfw_InitForOpenGL(window.handle(), true);
    ImGui_ImplOpenGL3_Init("#version 450 core");
    glfwSetKeyCallback(window.handle(), [](GLFWwindow* source, int key, int scancode, int action, int modifiers) {
        if (imgui_queues_input) ImGui_ImplGlfw_KeyCallback(source, key, scancode, action, modifiers);
        if (action != GLFW_REPEAT) gui_of(source).events_.push_back({key, scancode, action, modifiers});
    });
    if (imgui_queues_input) return;
    glfwSetCharCallback(window.handle(), [](GLFWwindow* source, unsigned character) {
        gui_of(source).events_.push_back({.character = character});
    });
    glfwSetMouseButtonCallback(window.handle(), [](GLFWwindow* source, int button, int action, int /*modifiers*/) {
        Gui& gui = gui_of(source);
        glm::dvec2 pointer(0);
        glfwGetCursorPos(source, &pointer.x, &pointer.y);
        if (button < std::ssize(gui.buttons_))
            gui.events_.push_back({.key = button,
                                   .action = action,
                                   .pointer = gui.moved_to_.value_or(pointer),
                                   .trail = std::exchange(gui.trail_, {})});
    });
}

void Gui::listen() {
    GLFWwindow* const handle = window_->handle();
    glfwSetWindowUserPointer(handle, this);
    glfwSetDropCallback(handle, [](GLFWwindow* source, int count, const char** paths) {
        gui_of(source).dropped_.assign(paths, paths + count);
        gui_of(source).frames_since_input_ = 0;
    });
    const auto wake = [](GLFWwindow* source, auto... /*event*/) { gui_of(source).frames_since_input_ = 0; };
    glfwSetCursorPosCallback(handle, [](GLFWwindow* source, double x, double y) {
        gui_of(source).moved_to_ = {x, y};
        if (glfwGetMouseButton(source, GLFW_MOUSE_BUTTON_LEFT) == GLFW_PRESS) gui_of(source).trail_.emplace_back(x, y);
        gui_of(source).frames_since_input_ = 0;
    });
    glfwSetWindowRefreshCallback(handle, wake);
    glfwSetWindowContentScaleCallback(handle, wake);
    glfwSetMouseButtonCallback(handle, wake);
    glfwSetScrollCallback(handle, wake);
}

void Gui::follow_scale() {
    const float before = std::exchange(scale_, window_->content_scale());
    if (scale_ == before) return;
    apply_theme(scale_);
#if IMGUI_VERSION_NUM >= 19200
    if (before == 0) add_font(font_file_, 1);
    ImGui::GetStyle().FontSizeBase = std::round(font_px * scale_);
#else
    ImGui::GetIO().Fonts->Clear();
    add_font(font_file_, scale_);
    // The next frame makes them again, with this font.
    if (before != 0) ImGui_ImplOpenGL3_DestroyDeviceObjects();
#endif
}

Gui::~Gui() {
    ImGui_ImplOpenGL3_Shutdown();
    ImGui_ImplGlfw_Shutdown();
    ImGui::DestroyContext();
}

bool Gui::is_at_rest() const {
    constexpr int frames_to_settle = 4;
    return events_.empty() && frames_since_input_ >= frames_to_settle && input_.resting_s > 2 * Input::tooltip_delay_s;
}

void Gui::begin_frame() {
    frames_since_input_ = events_.empty() ? frames_since_input_ + 1 : 0;
    const bool is_buttons_turn = !events_.empty() && events_.front().pointer;
    deliver_keys();
    follow_scale();
    ImGui_ImplOpenGL3_NewFrame();
    ImGui_ImplGlfw_NewFrame();
    ImGuiIO& io = ImGui::GetIO();
    if (is_buttons_turn) deliver_button();
    if (!imgui_queues_input) std::ranges::copy(buttons_, std::begin(io.MouseDown));
    pointer_ = {io.MousePos.x, io.MousePos.y};
    ImGui::NewFrame();
    deliver_trail();
    if (input_.pressed == GLFW_KEY_ESCAPE && close_menu()) input_.pressed = 0;
    const bool is_in_use =
        ImGui::IsAnyMouseDown() || io.MouseDelta.x != 0 || io.MouseDelta.y != 0 || io.MouseWheel != 0;
    input_.resting_s = is_in_use ? 0 : input_.resting_s + io.DeltaTime;
}

void Gui::end_frame() {
    ImGui::Render();
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

void Gui::deliver_button() {
    const Event event = events_.front();
    const glm::vec2 pointer = event.pointer.value_or(pointer_);
    ImGui::GetIO().MousePos = {pointer.x, pointer.y};
    // The pointer gets there a frame before the button changes.
    if (pointer != pointer_) return;
    buttons_.at(static_cast<std::size_t>(event.key)) = event.action == GLFW_PRESS;
    if (event.action != GLFW_PRESS) takes_keys_from_frame_ = ImGui::GetFrameCount() + frames_to_focus;
    events_.pop_front();
}

void Gui::deliver_trail() {
    const auto next_button =
        std::ranges::find_if(events_, [](const Event& event) { return event.pointer.has_value(); });
    std::vector<glm::vec2>& waiting = next_button != events_.end() ? next_button->trail : trail_;
    input_.trail = std::exchange(waiting, {});
}

void Gui::deliver_keys() {
    constexpr std::string_view flying_keys = "WASDQE";
    input_.pressed = 0;
    // Keys that type a character may all pass in one frame. Any other press is the last event of its frame.
    for (bool more = true; more && !events_.empty() && !events_.front().pointer; events_.pop_front()) {
        const Event event = events_.front();
        if (event.action == GLFW_PRESS && ImGui::GetFrameCount() < takes_keys_from_frame_) return;
        if (event.character != 0) {
            ImGui_ImplGlfw_CharCallback(window_->handle(), event.character);
            continue;
        }
        const int lettered = key_by_letter(event.key, event.scancode);
        if (!imgui_queues_input)
            ImGui_ImplGlfw_KeyCallback(window_->handle(), lettered, event.scancode, event.action, event.modifiers);
        if (event.action != GLFW_PRESS) {
            input_.held.erase(event.key);
            continue;
        }
        input_.with_ctrl = (event.modifiers & GLFW_MOD_CONTROL) != 0;
        input_.with_shift = (event.modifiers & GLFW_MOD_SHIFT) != 0;
        const bool is_plain = event.key < GLFW_KEY_ESCAPE && !input_.with_ctrl;
        more = ImGui::GetIO().WantTextInput && is_plain;
        if (more) continue;
        if (!input_.with_ctrl) input_.held.insert(event.key);
        if (input_.with_ctrl) takes_keys_from_frame_ = ImGui::GetFrameCount() + frames_to_focus;
        // In some layouts a flying key bears the letter of a command.
        if (!is_plain || flying_keys.find(static_cast<char>(event.key)) == std::string_view::npos)
            input_.pressed = lettered;
    }
}

}  // namespace virga
