#pragma once

#include "app/ui/commands.hpp"

namespace virga {

void draw_menu_bar(Workspace& work, const std::vector<Command>& commands);

/// Lists what the keys and the mouse do, until `is_open` is cleared.
void draw_help(const std::vector<Command>& commands, bool& is_open);

}  // namespace virga
