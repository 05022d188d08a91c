#pragma once

#include "app/ui/commands.hpp"

namespace virga {

/// The row over the picture: the tools, undo, the frame and the lens, comparing, and the quality.
void draw_toolbar(Workspace& work, const std::vector<Command>& commands, const Rect& place);

}  // namespace virga
