#pragma once

#include "app/ui/viewport/viewport.hpp"

namespace virga {

/// Dims what lies outside the shot's frame, and draws its thirds.
void draw_frame_guides(const Editor& editor, const Viewport& viewport);

/// While there are changes that are not keyed, offers to key them or to drop them.
void draw_unkeyed_banner(Editor& editor, const Viewport& viewport);

}  // namespace virga
