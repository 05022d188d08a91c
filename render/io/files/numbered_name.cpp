#include "render/io/files/numbered_name.hpp"

#include <fmt/format.h>

#include <charconv>
#include <filesystem>

#include "render/base/input_error.hpp"
#include "render/base/utf8_path.hpp"
#include "render/io/files/native_files.hpp"

namespace virga {

std::string numbered_name(std::string pattern, int number) {
    const std::size_t last = pattern.rfind('#');
    if (utf8_path(pattern).filename().string().find('#') == std::string::npos)
        throw InputError("a sequence's name needs #### for the frame number");
    const std::size_t first = pattern.find_last_not_of('#', last) + 1;
    return pattern.replace(first, last + 1 - first, fmt::format("{:0{}}", number, last + 1 - first));
}

std::map<int, std::string> numbered_files(const std::string& pattern) {
    const std::filesystem::path path = utf8_path(pattern);
    const std::string name = path.filename().string();
    const std::string after = name.substr(name.rfind('#') + 1);
    const std::string before = name.substr(0, name.find_last_not_of('#', name.rfind('#')) + 1);
    std::map<int, std::string> files;
    std::error_code ignored;
    for (const auto& entry : std::filesystem::directory_iterator(path.parent_path(), ignored)) {
        const std::string found = utf8_name(entry.path()).value_or("");
        if (found.size() <= before.size() + after.size() || !found.starts_with(before) || !found.ends_with(after))
            continue;
        const char* const end = found.data() + found.size() - after.size();
        int number = 0;
        const auto [stop, error] = std::from_chars(found.data() + before.size(), end, number);
        // Of sky-7 and sky-0007, the one that the pattern would write.
        if (stop == end && error == std::errc() && (!files.contains(number) || found == numbered_name(name, number)))
            files[number] = entry.path().generic_string();
    }
    return files;
}

std::map<int, std::string> files_named(const std::string& name) {
    const std::filesystem::path path = utf8_path(name);
    std::error_code ignored;
    std::map<int, std::string> files;
    if (path.filename().string().find('#') != std::string::npos && !std::filesystem::exists(path, ignored))
        files = numbered_files(name);
    if (files.empty()) files[0] = name;
    return files;
}

std::string pattern_of(std::string name) {
    constexpr const char* digits = "0123456789";
    const std::size_t last = name.find_last_of(digits);
    if (last == std::string::npos || name.find_first_of("/\\", last) != std::string::npos) return name;
    const std::size_t first = name.find_last_not_of(digits, last) + 1;
    return name.replace(first, last + 1 - first, last + 1 - first, '#');
}

}  // namespace virga
