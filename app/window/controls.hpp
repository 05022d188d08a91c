// The keyboard and the mouse, outside the panels.
#pragma once

#include "app/window/workspace.hpp"

namespace virga {

/// Drag to look, WASD to fly, Q and E to sink and climb, Shift to hurry, the wheel to change speed.
void fly_camera(Workspace& workspace, float seconds);

}  // namespace virga
