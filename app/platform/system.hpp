// What differs between operating systems, apart from windows and contexts.
#pragma once

#include <cstdio>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>
#include "render/io/files/native_files.hpp"

namespace virga {

/// Makes narrow strings UTF-8, in paths and on the console. Returns the arguments after the program's name.
std::vector<std::string> start_in_utf8(int argc, char** argv);

/// In a box, on a system where a program that is started by a click has nowhere else to say why it ends.
void show_last_words(const std::string& message);

bool stderr_is_terminal();

int process_id();
/// Tells a running process from any other that has had its id. Empty if none has that id now.
std::string process_stamp(int id);

/// The font of the system's own panels, where its place is known.
std::filesystem::path system_font();

/// The roots of the file system.
std::vector<std::filesystem::path> drives();

}  // namespace virga
