#pragma once

#include "app/ui/pages/workspace.hpp"

namespace virga {

/// Where a newcomer starts: the few values that make most of a look.
void draw_simple_page(Workspace& work);

/// A button for each cloud layer, which makes it the one that these values and the brush are for, and one to add
/// another.
void draw_layer_choice(Editor& editor);

}  // namespace virga
