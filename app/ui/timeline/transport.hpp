#pragma once

#include "app/editor/editor.hpp"

namespace virga {

/// The timeline's top row: play, the present frame, keying, and the shot's range and rate.
void draw_transport(Editor& editor);

// The Export page has these too.
/// Seconds may be typed too, as "10 s".
void draw_range_end(Editor& editor, bool is_start, const char* name);
void draw_frame_rate(Editor& editor);

}  // namespace virga
