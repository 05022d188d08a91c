// Widgets made from the parameter table and the panels' layout.
#pragma once

#include "app/editor/editor.hpp"
#include "app/editor/labels.hpp"
#include "app/editor/panel_layout.hpp"
#include "app/ui/widgets/rows.hpp"

namespace virga {

/// A value's label and widget, a dot that marks and resets a change, and a diamond that keys it. One that has no effect
/// at present is dimmed and not left out, so that the rows keep their places.
void draw_slot(Editor& editor, const Slot& slot);
inline void draw_slot(Editor& editor, const std::string& key) {
    draw_slot(editor, find_slot(editor.now(), key));
}

/// As its row would show it.
std::string shown_value(const Scene& scene, const Slot& slot, const Value& value);
/// As 06:45.
std::string clock_face(float hour);

/// The lens's field by itself.
void draw_lens(Editor& editor, const char* name);
/// The items of a menu of cloud types, each of which adds a layer.
void draw_new_layer_items(Editor& editor);

}  // namespace virga
