// Widgets made from the parameter table.
#pragma once

#include "app/window/workspace.hpp"

namespace virga {

/// A widget for each parameter of a section, or for each item of a list with buttons to add and remove them.
void draw_section(Workspace& workspace, const std::string& section);

/// For the item just drawn.
void tooltip(const std::string& text);

}  // namespace virga
