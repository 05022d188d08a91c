#include "render/io/gltf/gltf_document.hpp"

#include <algorithm>
#include <cstring>

#include "render/assets/model_data.hpp"
#include "render/base/utf8_path.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/files/text.hpp"
#include "render/io/gltf/gltf_compression.hpp"
#include "render/io/gltf/gltf_folder.hpp"

namespace virga {
namespace {

constexpr std::size_t most_gltf_bytes = std::size_t{2047} << 20U;

constexpr std::array<std::string_view, 14> extensions_read{"EXT_mesh_gpu_instancing",
                                                           "EXT_meshopt_compression",
                                                           "EXT_texture_webp",
                                                           "KHR_animation_pointer",
                                                           "KHR_draco_mesh_compression",
                                                           "KHR_lights_punctual",
                                                           "KHR_materials_emissive_strength",
                                                           "KHR_materials_pbrSpecularGlossiness",
                                                           "KHR_materials_transmission",
                                                           "KHR_materials_unlit",
                                                           "KHR_mesh_quantization",
                                                           "KHR_meshopt_compression",
                                                           "KHR_node_visibility",
                                                           "KHR_texture_transform"};

/// Without one of these, a model still has its true shape.
bool only_changes_shading(std::string_view extension) {
    return std::ranges::any_of(std::array{"_material", "_texture_", "_light", "_technique", "_packing_", "_xmp"},
                               [&](const char* part) { return extension.find(part) != std::string_view::npos; });
}

/// Throws for one that the file cannot be drawn without.
std::vector<std::string> extensions_left_out(const nlohmann::json& root) {
    const auto required = root.value("extensionsRequired", std::set<std::string>{});
    auto named = root.value("extensionsUsed", std::set<std::string>{});
    named.insert(required.begin(), required.end());
    std::vector<std::string> left_out;
    for (const std::string& name : named) {
        if (std::ranges::count(extensions_read, name) > 0) continue;
        if (required.contains(name) && !only_changes_shading(name))
            throw InputError(fmt::format("it needs {}, which Virga does not read. Export it again without that", name));
        left_out.push_back(name);
    }
    return left_out;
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

template <class Stored>
double stored_number(const char* at, bool is_share) {
    Stored stored{};
    std::memcpy(&stored, at, sizeof stored);
    if (std::is_floating_point_v<Stored> || !is_share) return static_cast<double>(stored);
    return std::max(static_cast<double>(stored) / std::numeric_limits<Stored>::max(), -1.0);
}

constexpr std::size_t most_numbers = 6 * ModelData::most_vertices;
constexpr std::size_t widest_stride = std::size_t{1} << 16U;

/// Numbers of one type, in elements a stride apart.
class Elements {
public:
    Elements(std::string_view view, std::size_t offset, std::size_t stride, int type, std::size_t width,
             std::size_t count) {
        constexpr std::size_t first_component_type = 5120;
        constexpr std::array<double (*)(const char*, bool), 7> readers{
            stored_number<std::int8_t>,   stored_number<std::uint8_t>, stored_number<std::int16_t>,
            stored_number<std::uint16_t>, stored_number<std::int32_t>, stored_number<std::uint32_t>,
            stored_number<float>};
        const auto kind = static_cast<std::size_t>(type) - first_component_type;
        if (kind >= readers.size()) throw InputError(fmt::format("{} is not a component type", type));
        read_ = readers.at(kind);
        number_bytes_ = std::min<std::size_t>(1U << (kind / 2), 4);
        if (stride > widest_stride || count > most_numbers) throw InputError("its stride or its count is too large");
        stride_ = stride > 0 ? stride : width * number_bytes_;
        const std::size_t needed = count == 0 ? 0 : (count - 1) * stride_ + width * number_bytes_;
        if (offset > view.size() || needed > view.size() - offset) {
            throw InputError(fmt::format("its {} elements need {} bytes from byte {}, but its buffer view has {}",
                                         count, needed, offset, view.size()));
        }
        bytes_ = view.substr(offset);
    }

    [[nodiscard]] double at(std::size_t element, std::size_t part, bool is_share) const {
        return read_(&bytes_[element * stride_ + part * number_bytes_], is_share);
    }

private:
    std::string_view bytes_;
    std::size_t stride_ = 0;
    std::size_t number_bytes_ = 0;
    double (*read_)(const char*, bool) = nullptr;
};

}  // namespace

GltfDocument::GltfDocument(const std::filesystem::path& path) : folder_(path.parent_path()) {
    const std::string bytes = read_file(path, most_gltf_bytes);
    if (bytes.empty()) throw InputError("it is empty");
    const std::string text = bytes.starts_with("glTF") ? "" : decode_text(bytes);
    const GlbChunks chunks = bytes.starts_with("glTF") ? chunks_of(bytes) : GlbChunks{text};
    try {
        root_ = parsed_gltf(chunks.json);
        unread_extensions_ = extensions_left_out(root_);
    } catch (const nlohmann::json::exception& error) {
        throw InputError(fmt::format("it is not a .gltf or .glb file, or is damaged: {:.200}", error.what()));
    }
    if (!(*this)["buffers"].at(0)["uri"]) buffers_[0].bytes = chunks.binary;
}

GltfValue GltfDocument::item(const std::string& list, int index) const {
    return gltf_item((*this)[list], index, list);
}

std::optional<GltfDocument::File> GltfDocument::read_uri(std::string_view uri) {
    if (uri.starts_with("data:")) {
        std::optional<std::string> bytes = decode_base64(uri.substr(uri.find(',') + 1));
        return bytes ? std::optional(File{std::move(*bytes)}) : std::nullopt;
    }
    if (const auto found = find_gltf_uri(folder_, std::string(uri)))
        return File{read_file(folder_ / *found, most_gltf_bytes), found->generic_string()};
    if (!is_remote_uri(uri)) lost_files_.insert(utf8_path(uri).relative_path().generic_string());
    return std::nullopt;
}

std::string_view GltfDocument::bytes_of(GltfValue range) {
    const int index = range["buffer"].index();
    if (const std::string_view uri = item("buffers", index)["uri"].text(); !uri.empty() && !buffers_.contains(index)) {
        std::optional<File> file = read_uri(uri);
        if (!file && uri.starts_with("data:")) throw InputError("a buffer's data is not in base 64");
        if (!file) {
            throw InputError(fmt::format("its buffer {:.200} is not beside it{}", uri,
                                         is_remote_uri(uri) ? ". Virga reads nothing from the network" : ""));
        }
        buffers_[index] = std::move(*file);
    }
    const std::string_view buffer = buffers_[index].bytes;
    const std::size_t offset = range["byteOffset"].count();
    const std::size_t length = range["byteLength"].count();
    if (offset + length > buffer.size())
        throw InputError(
            fmt::format("it takes {} bytes from byte {}, but its buffer has {}", length, offset, buffer.size()));
    return buffer.substr(offset, length);
}

std::string_view GltfDocument::view_bytes(int view) {
    const GltfValue own = item("bufferViews", view);
    GltfValue meshopt = own.extension("EXT_meshopt_compression");
    if (!meshopt) meshopt = own.extension("KHR_meshopt_compression");
    try {
        if (!meshopt) return bytes_of(own);
        if (!decoded_views_.contains(view)) decoded_views_.emplace(view, decode_meshopt(bytes_of(meshopt), meshopt));
        return decoded_views_.at(view);
    } catch (const InputError& error) {
        throw InputError(
            fmt::format("{}buffer view {}: {}", meshopt ? "the meshopt data of " : "", view, error.what()));
    }
}

std::size_t GltfDocument::width_of(int accessor) const {
    static const std::map<std::string_view, std::size_t> widths{{"SCALAR", 1}, {"VEC2", 2}, {"VEC3", 3}, {"VEC4", 4},
                                                                {"MAT2", 4},   {"MAT3", 9}, {"MAT4", 16}};
    const auto found = widths.find(item("accessors", accessor)["type"].text());
    return found == widths.end() ? 0 : found->second;
}

template <class Number>
std::vector<Number> GltfDocument::numbers(int accessor, std::size_t width) {
    const GltfValue own = item("accessors", accessor);
    const std::size_t count = own["count"].count();
    const bool is_normalized = own["normalized"].flag();
    try {
        if (width_of(accessor) != width)
            throw InputError(fmt::format("its elements have {} numbers, not {}", width_of(accessor), width));
        if (count > most_numbers / width) throw InputError(fmt::format("{} elements are too many", count));
        std::vector<Number> result(count * width);
        const auto copy = [&](const Elements& elements, std::size_t from, std::size_t to) {
            for (std::size_t part = 0; part < width; ++part) {
                const double value = elements.at(from, part, is_normalized);
                if (!(value >= std::numeric_limits<Number>::lowest() && value <= std::numeric_limits<Number>::max()))
                    throw InputError(fmt::format("element {} holds {}", to, value));
                result[to * width + part] = static_cast<Number>(value);
            }
        };
        const auto elements_of = [&](GltfValue source, GltfValue typed, std::size_t numbers_each,
                                     std::size_t elements) {
            const int view = source["bufferView"].index();
            return Elements(view_bytes(view), source["byteOffset"].count(),
                            item("bufferViews", view)["byteStride"].count(), typed["componentType"].index(),
                            numbers_each, elements);
        };
        if (own["bufferView"].index() >= 0) {
            const Elements dense = elements_of(own, own, width, count);
            for (std::size_t i = 0; i < count; ++i) copy(dense, i, i);
        }
        const GltfValue sparse = own["sparse"];
        if (!sparse) return result;
        const std::size_t changes = sparse["count"].count();
        const Elements places = elements_of(sparse["indices"], sparse["indices"], 1, changes);
        const Elements values = elements_of(sparse["values"], own, width, changes);
        for (std::size_t i = 0; i < changes; ++i) {
            const double place = places.at(i, 0, false);
            if (!(place >= 0 && place < static_cast<double>(count)))
                throw InputError(fmt::format("it changes element {}, but has {}", place, count));
            copy(values, i, static_cast<std::size_t>(place));
        }
        return result;
    } catch (const InputError& error) {
        throw InputError(fmt::format("accessor {}: {}", accessor, error.what()));
    }
}

template std::vector<float> GltfDocument::numbers(int, std::size_t);
template std::vector<std::uint32_t> GltfDocument::numbers(int, std::size_t);

GltfDocument::File GltfDocument::image_file(int image) {
    const GltfValue own = item("images", image);
    const int view = own["bufferView"].index();
    return view < 0 ? read_uri(own["uri"].text()).value_or(File{}) : File{std::string(view_bytes(view))};
}

std::string GltfDocument::image_name(int image) const {
    const std::string_view uri = item("images", image)["uri"].text();
    return uri.empty() || uri.starts_with("data:") ? fmt::format("image {}", image) : std::string(uri.substr(0, 200));
}

std::set<std::string> GltfDocument::buffer_files() const {
    std::set<std::string> names;
    for (const auto& [index, file] : buffers_) names.insert(file.name);
    names.erase("");
    return names;
}

}  // namespace virga
