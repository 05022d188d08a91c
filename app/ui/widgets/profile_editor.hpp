#pragma once

#include "app/window/workspace.hpp"

namespace virga {

/// A cloud's outline from the side, with six points to drag wider or narrower.
void draw_profile_editor(Workspace& workspace, std::size_t layer);

}  // namespace virga
