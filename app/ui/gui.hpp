#pragma once

#include <deque>

#include "app/platform/window.hpp"
#include "app/ui/widgets/input.hpp"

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
    /// The files that were dropped on the window, once.
    std::vector<std::string> take_dropped() { return std::exchange(dropped_, {}); }

private:
    /// A key or a character. A tap within one slow frame would be lost, so the queue hands over one at a time.
    struct KeyEvent {
        int key = 0;
        int scancode = 0;
        int action = 0;
        int modifiers = 0;
        unsigned character = 0;
    };

    void listen();
    void follow_scale();
    void deliver_keys();

    const Window* window_;
    float scale_ = 0;
    std::string font_file_;
    Input input_;
    std::deque<KeyEvent> keys_;
    std::vector<std::string> dropped_;
    int frames_since_input_ = 0;
};

}  // namespace virga
