// Widgets made from the parameter table.
#pragma once

#include "app/editor/editor.hpp"
#include "app/editor/labels.hpp"

namespace virga {

/// A value's widget and label, a dot that marks and resets a change, and a diamond that keys it.
void draw_slot(Editor& editor, const Slot& slot, const std::string& label = "");

/// The same for all of a section that matches `search`, under a heading; for a list, with buttons to add and remove.
void draw_section(Editor& editor, const std::string& section, const std::string& search);

/// Draws `widget`, or after Ctrl and a click a field in its place. Returns whether the value has changed.
bool edit_by_typing_or(const Slot& slot, Value& value, const std::function<bool()>& widget);

/// Starts a row: its label, and the width of the widget that follows.
void label_row(const std::string& label);

/// For the item just drawn.
void tooltip(const std::string& text);

}  // namespace virga
