// The parts that panels are laid out with.
#pragma once

#include <span>
#include <vector>

#include "app/editor/document/notices.hpp"
#include "app/ui/widgets/icons.hpp"
#include "app/ui/widgets/number_field.hpp"
#include "app/ui/widgets/tooltip.hpp"

namespace virga {

/// Starts a row: its label, and the width of the widget that follows.
void label_row(const std::string& label);

/// The number that a field has given, if it is within the style's limits. Anything else becomes a notice.
std::optional<float> accepted_number(Notices& notices, const std::optional<Value>& given, const NumberStyle& style);

// Each of these returns whether it has changed the value.
template <class Number>
bool number_row(Notices& notices, const std::string& label, Number& value, NumberStyle style, const std::string& help) {
    style.is_whole = std::is_integral_v<Number>;
    label_row(label);
    const std::optional<float> number =
        accepted_number(notices, number_field((label + style.name).c_str(), static_cast<float>(value), style), style);
    tooltip(help);
    if (number) value = static_cast<Number>(*number);
    return number.has_value();
}

bool check_row(const char* label, bool& value, const std::string& help);

/// Gives the index of a choice that has just been made.
std::optional<std::size_t> choice_box(const char* id, const std::string& shown, std::span<const std::string> choices);

/// For an enum whose names are in order.
template <class Enum>
bool choice_row(const char* label, Enum& value, const std::vector<std::string>& names, const std::string& help) {
    label_row(label);
    const std::optional<std::size_t> chosen = choice_box(label, names.at(static_cast<std::size_t>(value)), names);
    tooltip(help);
    if (chosen) value = static_cast<Enum>(*chosen);
    return chosen.has_value();
}

/// A button, or a line of a list, whose text is shown as it is: a label would lose whatever follows ##.
bool text_button(const std::string& text, float width, bool is_on);
bool text_line(const std::string& text, bool is_selected, Icon icon = {});

void heading(const char* title);

/// An opaque window that fills `place`. Call ImGui::End after it.
void begin_panel(const char* name, const Rect& place);
/// A small one over the picture, with its `pivot` at `place`.
void begin_overlay(const char* name, glm::vec2 place, glm::vec2 pivot, ImGuiWindowFlags flags = 0);
/// In the middle of the window, once it has been opened.
bool begin_dialog(const char* title);
/// Enter presses the first, and Escape the last. Gives the index of one that has been pressed.
std::optional<std::size_t> dialog_buttons(const std::vector<const char*>& labels);

}  // namespace virga
