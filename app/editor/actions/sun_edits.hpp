// The sun is placed either by its angles, or by the hour on its path for the scene's place and date. These hide which.
#pragma once

#include "app/editor/editor.hpp"

namespace virga {

/// For a sun that is placed by its angles, the hour when its path is as high, on the same side of noon.
float time_of_day(const Sun& sun);
/// The sun goes to its path. If its angles are keyed, they are set in place of the hour.
void set_time_of_day(Editor& editor, float hour);
/// The values that hold the time of day: the hour, or the angles if those are keyed.
std::vector<std::string> time_of_day_keys(const Editor& editor);
void key_time_of_day(Editor& editor);

/// A sun whose hour is keyed stays on its path, and comes as near as it can.
void aim_sun(Editor& editor, glm::vec3 direction);
/// Turns the camera.
void face_sun(Editor& editor);

}  // namespace virga
