#include "render/io/gltf/gltf_folder.hpp"

#include <algorithm>
#include <charconv>

#include "render/base/utf8_path.hpp"
#include "render/io/files/native_files.hpp"
#include "render/io/files/text.hpp"
#include "render/io/files/typed_text.hpp"

namespace virga {
namespace {

namespace fs = std::filesystem;

/// A file from Windows may spell a name in another case.
fs::path in_any_case(fs::path folder, const fs::path& rest) {
    std::error_code ignored;
    for (const fs::path& part : rest) {
        fs::path next = folder / part;
        for (fs::directory_iterator entry(folder, ignored); entry != end(entry) && !fs::exists(next, ignored);
             entry.increment(ignored)) {
            if (lower_case(utf8_name(entry->path()).value_or("")) == lower_case(part.string())) next = entry->path();
        }
        folder = next;
    }
    return folder;
}

std::string percent_decoded(std::string text) {
    for (std::size_t at = text.find('%'); at != std::string::npos && at + 2 < text.size();
         at = text.find('%', at + 1)) {
        unsigned char byte = 0;
        const char* const end = text.data() + at + 3;
        if (std::from_chars(end - 2, end, byte, 16).ptr == end) text.replace(at, 3, 1, static_cast<char>(byte));
    }
    return decode_text(text);
}

std::optional<fs::path> find_name(const fs::path& folder, std::string name) {
    if (name.starts_with("file:///")) name.erase(0, name.find(":/", 8) == 9 ? 8 : 7);
    std::ranges::replace(name, '\\', '/');
    if (is_remote_uri(name)) return std::nullopt;
    // Exporters leave paths of their own machine, whose files then travel under the model's folder, or beside it.
    const fs::path given = utf8_path(name);
    const fs::path rootless = utf8_path(name.find(":/") == 1 ? name.substr(2) : name).relative_path();
    for (const fs::path& rest : {given, rootless, given.filename()}) {
        const fs::path path = in_any_case(folder, rest).lexically_normal();
        if (std::error_code ignored; fs::is_regular_file(path, ignored))
            return rest.is_absolute() ? path : path.lexically_relative(folder);
    }
    return std::nullopt;
}

}  // namespace

bool is_remote_uri(std::string_view uri) {
    const std::size_t colon = uri.find(':');
    return server_of(uri) || (colon > 1 && colon < uri.find('/'));
}

std::optional<fs::path> find_gltf_uri(const fs::path& folder, const std::string& uri) {
    // Some exporters do not escape a name, and some write + for a space, as a web form does.
    std::string with_spaces = uri;
    std::ranges::replace(with_spaces, '+', ' ');
    for (const std::string& name : {percent_decoded(uri), uri, percent_decoded(with_spaces)}) {
        if (std::optional<fs::path> found = find_name(folder, name)) return found;
    }
    return std::nullopt;
}

}  // namespace virga
