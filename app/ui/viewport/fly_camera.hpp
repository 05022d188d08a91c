#pragma once

#include "app/ui/viewport/viewport.hpp"

namespace virga {

/// Drag to look, WASD to fly, Q and E to sink and climb, Shift to hurry, the wheel to change speed.
/// A walking camera stays at eye height. Returns whether a key is flying it.
bool fly_camera(Editor& editor, Renderer& renderer, const Viewport& viewport, bool has_left_button, float seconds);

}  // namespace virga
