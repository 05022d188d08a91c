#pragma once

#include <deque>

#include "app/platform/window.hpp"

namespace virga {

/// Dear ImGui, attached to a window and themed.
class Gui {
public:
    explicit Gui(const Window& window);
    Gui(const Gui&) = delete;
    Gui& operator=(const Gui&) = delete;
    Gui(Gui&&) = delete;
    Gui& operator=(Gui&&) = delete;
    ~Gui();

    void begin_frame();
    static void end_frame();
    /// Whether another frame would look like the last: there has been no input for a few frames.
    [[nodiscard]] bool is_at_rest() const;
    /// A file that was dropped on the window, once.
    std::string take_dropped() { return std::exchange(dropped_, {}); }

private:
    /// A key or a character. This ImGui samples the keyboard once a frame, so a tap within one slow frame would be
    /// lost; the queue hands it one change of each key at a time.
    struct KeyEvent {
        int key = 0;
        int scancode = 0;
        int action = 0;
        int modifiers = 0;
        unsigned character = 0;
    };

    void deliver_keys();

    GLFWwindow* window_;
    std::deque<KeyEvent> keys_;
    std::string dropped_;
    int frames_since_input_ = 0;
};

}  // namespace virga
