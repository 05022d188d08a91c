#pragma once

#include "app/editor/editor.hpp"

namespace virga {

/// A cloud's outline from the side, with six points to drag wider or narrower.
void draw_profile_editor(Editor& editor, std::size_t layer);

}  // namespace virga
