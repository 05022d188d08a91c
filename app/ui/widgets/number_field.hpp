#pragma once

#include <optional>

#include "render/scene/scene.hpp"

namespace virga {

/// How a number is shown and dragged.
struct NumberStyle {
    /// What the bar spans. With no span there is no bar, and a drag has no end but the limits.
    glm::vec2 bar{0};
    std::string_view unit{};
    bool is_logarithmic = false;
    bool is_whole = false;
    glm::vec2 limits = bar;
    /// Of a drag, where there is no bar.
    float per_em = 1;
    /// At the field's left.
    const char* name = "";
    /// In place of the number.
    std::string text{};

    /// To the digits that matter, with its unit.
    [[nodiscard]] std::string format(float value) const;
};

/// A number over a bar. Drag it, finely with Shift, or click to type. Gives a new number, or typed text that is none.
std::optional<Value> number_field(const char* id, float value, const NumberStyle& style);

}  // namespace virga
