// From TOML as people write it to the values of parameters.
#pragma once

#include <toml++/toml.h>

#include "render/scene/parameter.hpp"

namespace virga {

/// Takes any usual encoding and line ends, and backslashes in paths. Throws InputError with the name and the line.
toml::table parse_toml(std::string_view bytes, const std::string& name);

/// In any letter case.
const toml::node* find_key(const toml::table& table, std::string_view lower_case_name);

/// Throws InputError if the node cannot be that parameter's value.
Value to_value(const toml::node& node, const Slot& slot);

/// As TOML.
std::string to_text(const toml::node& node);

}  // namespace virga
