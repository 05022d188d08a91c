// The few things about files that differ between operating systems.
#pragma once

#include <cstdio>
#include <filesystem>
#include <optional>
#include <string>

namespace virga {

/// A folder entry's name; nothing for one that UTF-8 cannot hold, as Windows allows.
std::optional<std::string> utf8_name(const std::filesystem::path& path);

/// For writing bytes. It fails, and sets errno, if the file exists.
std::FILE* create_new_file(const std::filesystem::path& path);

/// Sets errno on failure.
bool flush_to_disk(std::FILE* file);

}  // namespace virga
