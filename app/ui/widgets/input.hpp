// The keys, as GLFW names them, and the pointer. Dear ImGui's own names and calls for them differ from one release to
// the next.
#pragma once

#include <GLFW/glfw3.h>
#include <imgui.h>

#include <glm/vec2.hpp>
#include <set>
#include <string>
#include <vector>

namespace virga {

/// A number that is being typed into its field.
struct Typing {
    ImGuiID field = 0;
    std::string text{};
    bool has_begun = false;
};

struct Input {
    /// In this frame, by the letter on it; or 0.
    int pressed = 0;
    bool with_ctrl = false;
    bool with_shift = false;
    /// By their places on a US keyboard, so that the flying keys keep their shape.
    std::set<int> held;

    /// Where the pointer has been with the left button down, since the last frame. A slow frame must not cut a corner.
    std::vector<glm::vec2> trail;

    Typing typing;
    /// Of the field of text that is being edited.
    std::string unfinished_text;
    /// For how long the pointer has been still, with no button down.
    float resting_s = 0;

    static constexpr float tooltip_delay_s = 0.4F;
    [[nodiscard]] bool has_rested() const { return resting_s >= tooltip_delay_s; }

    /// The Gui's.
    static Input& now() { return *static_cast<Input*>(ImGui::GetIO().UserData); }
};

inline bool is_pressed(int key) {
    return Input::now().pressed == key;
}

/// Whether the left button has just come up where it went down.
inline bool is_click_released() {
    const ImGuiIO& io = ImGui::GetIO();
    return ImGui::IsMouseReleased(ImGuiMouseButton_Left) &&
           io.MouseDragMaxDistanceSqr[ImGuiMouseButton_Left] < io.MouseDragThreshold * io.MouseDragThreshold;
}

}  // namespace virga
