#pragma once

#include "app/editor/editor.hpp"

namespace virga {

/// Along the bottom of the view, from `left`: play, scrub and loop, and a row of keys for each keyed value.
/// Returns its height.
float draw_timeline(Editor& editor, float left);

}  // namespace virga
