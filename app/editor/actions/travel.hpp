// What the ground means to a camera that the artist moves.
#pragma once

#include "app/editor/editor.hpp"
#include "render/renderer.hpp"

namespace virga {

/// Call it in each frame, with the camera as the artist's hands have left it. A walking one is put at eye height.
void travel(Editor& editor, Renderer& renderer, Camera camera);

/// Once for each scene that is opened, sets a speed of flight that suits its camera's height above the ground.
void suit_flight_speed(Editor& editor, Renderer& renderer);

}  // namespace virga
