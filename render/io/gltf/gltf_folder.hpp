#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace virga {

/// Finds what a glTF's URI names, on this machine only: as a path from its folder, unless the URI is a whole path that
/// leads to it.
std::optional<std::filesystem::path> find_gltf_uri(const std::filesystem::path& folder, const std::string& uri);

/// A URL, or a Windows share. A drive letter is neither.
bool is_remote_uri(std::string_view uri);

}  // namespace virga
