#pragma once

#include <array>
#include <deque>
#include <optional>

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
    /// A key, a character or a mouse button. A tap or a click within one slow frame would be lost, or land where the
    /// pointer went next, so the queue hands over one at a time.
    struct Event {
        int key = 0;
        int scancode = 0;
        int action = 0;
        int modifiers = 0;
        unsigned character = 0;
        /// Where the pointer was, if `key` is a button.
        std::optional<glm::vec2> pointer{};
        /// What was left of the drag that it ends.
        std::vector<glm::vec2> trail{};
    };

    void listen();
    void follow_scale();
    void deliver_keys();
    void deliver_button();
    void deliver_trail();

    const Window* window_;
    float scale_ = 0;
    std::string font_file_;
    Input input_;
    std::deque<Event> events_;
    std::array<bool, 3> buttons_{};
    std::optional<glm::dvec2> moved_to_;  ///< By the latest event.
    glm::vec2 pointer_{0};                ///< As ImGui last had it.
    std::vector<glm::vec2> trail_;
    std::vector<std::string> dropped_;
    int frames_since_input_ = 0;
    int takes_keys_from_frame_ = 0;
};

}  // namespace virga
