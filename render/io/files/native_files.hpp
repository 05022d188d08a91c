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

/// For appending. Null if another has it open so; the lock ends with its holder, however that ends.
std::FILE* open_locked(const std::filesystem::path& path);

std::string machine_name();
/// Empty if the variable is not set.
std::filesystem::path environment_path(const char* name);

std::filesystem::path home_folder();
/// Virga's own folders in the platform's usual places. They may not exist yet.
std::filesystem::path settings_folder();
std::filesystem::path state_folder();
std::filesystem::path cache_folder();

}  // namespace virga
