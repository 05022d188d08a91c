// Paths and values as people type and paste them.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include <span>
#include "render/scene/scene.hpp"

namespace virga {

/// People paste Windows paths between double quotes, where TOML would read \t as a tab or refuse \w. This turns the
/// backslashes of each path in a line to slashes. A path is the value of one of `path_keys`.
std::string with_paths_mended(std::string line, std::span<const std::string> path_keys);

/// A scene's path, from `folder`, with either kind of slash. A share keeps both of its first two.
std::filesystem::path resolved_path(std::string name, const std::filesystem::path& folder);

/// With slashes.
std::string path_text(const std::filesystem::path& path);

/// The machine that a path such as \\server\share leads to, in lower case; nothing for a path on this one.
std::optional<std::string> server_of(std::string_view path);

/// A flag, a number or a vector, of the type of `like`: FALSE, .5, 2 km, 6:45, 640x480 or 100,-50. Nothing if it is not
/// one.
std::optional<Value> typed_value(std::string_view typed, const Value& like, std::string_view unit);

}  // namespace virga
