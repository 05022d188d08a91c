// How the panels present the parameters: their labels, groups, order and sliders' ranges.
#pragma once

#include <array>
#include <vector>

#include "render/scene/parameter.hpp"

namespace virga {

struct RowLayout {
    /// The parameter's key, or in a list its name.
    const char* key;
    const char* label;
    /// The usual range, which the slider spans, if that is less than the parameter's. A typed value may lie beyond.
    glm::vec2 slider{0};
    std::array<const char*, 3> axes{};
};

struct RowGroup {
    /// Empty for the main values, which are always shown.
    const char* title;
    std::vector<RowLayout> rows;
};

struct PanelLayout {
    /// A list's key, for the panel of its items.
    const char* id;
    const char* title;
    std::vector<RowGroup> groups;

    [[nodiscard]] Slot slot(const RowLayout& row, std::size_t item) const;
};

/// Every parameter is in one row of one of these.
const std::vector<PanelLayout>& panel_layouts();
const PanelLayout* find_panel(std::string_view id);
const PanelLayout& panel_of(const Parameter& parameter);
const RowLayout& row_of(const Parameter& parameter);

}  // namespace virga
