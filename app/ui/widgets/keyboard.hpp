// The keys, as GLFW names them. Dear ImGui's own names and calls for them differ from one release to the next.
#pragma once

#include <GLFW/glfw3.h>
#include <imgui.h>

#include <set>
#include <string>

namespace virga {

/// A value that is being typed into a slider.
struct Typing {
    ImGuiID field = 0;
    std::string text{};
    std::string key{};
};

struct Keyboard {
    /// In this frame, by the letter on it; or 0.
    int pressed = 0;
    bool with_ctrl = false;
    bool with_shift = false;
    /// By their places on a US keyboard, so that the flying keys keep their shape.
    std::set<int> held;

    Typing typing;

    /// The Gui's.
    static Keyboard& now() { return *static_cast<Keyboard*>(ImGui::GetIO().UserData); }
};

inline bool is_pressed(int key) {
    return Keyboard::now().pressed == key;
}

}  // namespace virga
