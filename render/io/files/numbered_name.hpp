// Names in which a run of # stands for a frame's number, such as sky-####.png.
#pragma once

#include <map>
#include <string>

namespace virga {

/// Throws InputError if it has no #.
std::string numbered_name(std::string pattern, int number);

/// The files that are there, by their numbers, however many digits those have.
std::map<int, std::string> numbered_files(const std::string& pattern);

/// Those of a sequence; or else the name itself, as number 0, since a file's own name may hold a #.
std::map<int, std::string> files_named(const std::string& name);

/// The pattern for one file of a sequence: its last digits become #.
std::string pattern_of(std::string name);

}  // namespace virga
