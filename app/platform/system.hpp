// What differs between operating systems, apart from windows and contexts.
#pragma once

#include <cstdio>
#include <filesystem>

namespace virga {

bool stderr_is_terminal();
/// Sets errno on failure.
bool flush_to_disk(std::FILE* file);

int process_id();
bool process_is_running(int id);

/// Virga's own folder in the platform's usual place. It may not exist yet.
std::filesystem::path settings_folder();
std::filesystem::path state_folder();
std::filesystem::path cache_folder();

}  // namespace virga
