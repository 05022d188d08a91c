#include "render/io/gltf/gltf_resources.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cstring>

#include "render/base/input_error.hpp"
#include "render/base/utf8_path.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/files/native_files.hpp"
#include "render/io/files/text.hpp"

namespace virga {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_file_bytes = std::size_t{2047} << 20U;

/// A URL, or a Windows share. A drive letter is neither.
bool is_remote(std::string_view name) {
    const std::size_t colon = name.find(':');
    return name.starts_with("//") || (colon > 1 && colon < name.find('/'));
}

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

struct GlbChunks {
    std::string_view json;
    std::string_view binary{};
};

GlbChunks chunks_of(std::string_view glb) {
    constexpr std::size_t json_at = 20;
    constexpr std::size_t chunk_header = 8;
    const auto word = [&](std::size_t at) {
        std::uint32_t value = 0;
        if (glb.size() >= at + sizeof value) std::memcpy(&value, &glb[at], sizeof value);
        return std::size_t{value};
    };
    const std::size_t json_end = json_at + word(12);
    if (glb.size() < std::max(word(8), json_end))
        throw InputError(fmt::format("it is cut short, at {} bytes", glb.size()));
    if (word(4) != 2) throw InputError(fmt::format("it is glTF {}. Export it as glTF 2.0", word(4)));
    return {glb.substr(json_at, word(12)), glb.substr(std::min(json_end + chunk_header, glb.size()), word(json_end))};
}

nlohmann::json parsed_gltf(std::string_view text) {
    constexpr int deepest = 100;
    // The library's parser takes any depth, but what it makes is then copied by recursion.
    int depth = 0;
    bool is_quoted = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char letter = text[i];
        if (letter == '\\') ++i;
        if (letter == '"') is_quoted = !is_quoted;
        if (is_quoted) continue;
        depth += static_cast<int>(letter == '[' || letter == '{') - static_cast<int>(letter == ']' || letter == '}');
        if (depth > deepest) throw InputError("its JSON is nested too deeply");
    }
    nlohmann::json root = nlohmann::json::parse(text);
    const std::string version = root.is_object() ? root.value("/asset/version"_json_pointer, "") : "";
    if (version.empty()) throw InputError("it is JSON, but not glTF");
    if (!version.starts_with('2')) throw InputError(fmt::format("it is glTF {}. Export it as glTF 2.0", version));
    return root;
}

std::string buffer_at(const GltfFolder& folder, const std::string& uri) {
    if (std::optional<std::string> bytes = folder.read(uri)) return std::move(*bytes);
    if (uri.starts_with("data:")) throw InputError("a buffer's data is not in base 64");
    throw InputError(fmt::format("its buffer {} is not beside it{}", uri.substr(0, 200),
                                 is_remote(uri) ? ". Virga reads nothing from the network" : ""));
}

}  // namespace

std::optional<fs::path> GltfFolder::find(const std::string& uri) const {
    if (uri.starts_with("data:")) return std::nullopt;
    // Some exporters do not escape a name, and some write + for a space, as a web form does.
    std::string with_spaces = uri;
    std::ranges::replace(with_spaces, '+', ' ');
    for (const std::string& name : {percent_decoded(uri), uri, percent_decoded(with_spaces)}) {
        if (std::optional<fs::path> found = find_name(name)) return found;
    }
    return std::nullopt;
}

std::optional<fs::path> GltfFolder::find_name(std::string name) const {
    if (name.starts_with("file:///")) name.erase(0, name.find(":/", 8) == 9 ? 8 : 7);
    std::ranges::replace(name, '\\', '/');
    if (is_remote(name)) return std::nullopt;
    // Exporters leave paths of their own machine, whose files then travel under the model's folder, or beside it.
    const fs::path given = utf8_path(name);
    const fs::path rootless = utf8_path(name.find(":/") == 1 ? name.substr(2) : name).relative_path();
    for (const fs::path& rest : {given, rootless, given.filename()}) {
        const fs::path path = in_any_case(path_, rest).lexically_normal();
        if (std::error_code ignored; fs::is_regular_file(path, ignored))
            return rest.is_absolute() ? path : path.lexically_relative(path_);
    }
    return std::nullopt;
}

std::optional<std::string> GltfFolder::read(const std::string& uri) const {
    if (uri.starts_with("data:")) return decode_base64(std::string_view(uri).substr(uri.find(',') + 1));
    const std::optional<fs::path> found = find(uri);
    return found ? std::optional(read_file(path_ / *found, most_file_bytes)) : std::nullopt;
}

GltfResources GltfResources::read(const fs::path& path) {
    const std::string bytes = read_file(path, most_file_bytes);
    if (bytes.empty()) throw InputError("it is empty");
    const std::string text = bytes.starts_with("glTF") ? "" : decode_text(bytes);
    const GlbChunks chunks = bytes.starts_with("glTF") ? chunks_of(bytes) : GlbChunks{text};
    GltfResources resources{parsed_gltf(chunks.json), {}};
    const GltfFolder folder(path.parent_path());
    for (const nlohmann::json& buffer : resources.root["buffers"]) {
        const bool is_fallback = buffer.value("/extensions/EXT_meshopt_compression/fallback"_json_pointer, false);
        if (buffer.contains("uri") && !is_fallback) {
            resources.buffers.push_back(buffer_at(folder, buffer.at("uri").get_ref<const std::string&>()));
        } else {
            resources.buffers.emplace_back(resources.buffers.empty() ? chunks.binary : "");
        }
    }
    return resources;
}

std::string_view GltfResources::bytes_of(const nlohmann::json& range) const {
    const auto buffer = range.at("buffer").get<std::size_t>();
    const auto offset = range.value("byteOffset", std::size_t{0});
    const auto length = range.at("byteLength").get<std::size_t>();
    if (buffer >= buffers.size())
        throw InputError(fmt::format("is in buffer {}, but the file has {} of them", buffer, buffers.size()));
    const std::string_view bytes = buffers[buffer];
    if (offset > bytes.size() || length > bytes.size() - offset)
        throw InputError(
            fmt::format("takes {} bytes from byte {}, but its buffer has {}", length, offset, bytes.size()));
    return bytes.substr(offset, length);
}

nlohmann::json GltfResources::add_buffer(std::string bytes) {
    buffers.push_back(std::move(bytes));
    return {{"buffer", buffers.size() - 1}, {"byteOffset", 0}, {"byteLength", buffers.back().size()}};
}

}  // namespace virga
