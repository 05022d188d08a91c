#pragma once

#include "app/editor/editor.hpp"
#include "app/ui/timeline/time_axis.hpp"
#include "app/ui/widgets/imgui_math.hpp"

namespace virga {

/// Seconds and frames. A drag along it scrubs, and one on its upper edge moves an end of the shot.
void draw_ruler(Editor& editor, const TimeAxis& axis);

/// Over the ruler and the tracks: dims the time outside the shot, and marks the present.
void draw_playhead(const Editor& editor, const TimeAxis& axis, const Rect& place, ImDrawList& canvas);

}  // namespace virga
