// A placed cloud's strokes, as TOML.
#pragma once

#include "render/io/scene/toml_values.hpp"

namespace virga {

inline constexpr std::string_view strokes_key = "strokes";

/// Throws InputError.
Stroke read_stroke(const toml::table& table);

/// The key and its value, with a line for each stroke; or nothing, if there are none.
std::string format_strokes(std::span<const Stroke> strokes);

}  // namespace virga
