#pragma once

#include "app/ui/pages/export_page.hpp"
#include "app/ui/widgets/icons.hpp"

namespace virga {

/// Switches of the window that are not remembered.
struct WindowState {
    bool shows_panels = true;
    bool shows_help = false;
    bool wants_screenshot = false;
};

struct Shortcut {
    const char* name = "";
    int key = 0;
    bool with_ctrl = false;
};

/// One entry of a menu, which is also the handler of its key, a line of the help, and with an icon a toolbar button.
struct Command {
    const char* menu;
    const char* title;
    Shortcut shortcut;
    std::function<void()> run;
    bool is_on = false;
    bool is_enabled = true;
    Icon icon{};
};

/// As they stand in this frame, in the order of their menus.
std::vector<Command> all_commands(Workspace& work, ExportPage& exports, WindowState& state);

/// Unless something else has the keyboard.
void run_shortcuts(const std::vector<Command>& commands);

}  // namespace virga
