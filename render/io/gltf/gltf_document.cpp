#include "render/io/gltf/gltf_document.hpp"

#include <algorithm>
#include <cstring>
#include <limits>
#include <nlohmann/json.hpp>

#include "render/base/utf8_path.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/files/native_files.hpp"
#include "render/io/files/text.hpp"
#include "render/scene/model_data.hpp"

namespace virga {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_file_bytes = std::size_t{2047} << 20U;

constexpr std::array<std::string_view, 8> extensions_read{
    "EXT_mesh_gpu_instancing",    "KHR_animation_pointer",
    "KHR_lights_punctual",        "KHR_materials_emissive_strength",
    "KHR_materials_transmission", "KHR_mesh_quantization",
    "KHR_texture_transform",      "KHR_materials_pbrSpecularGlossiness"};

std::string_view way_round(std::string_view extension) {
    if (extension.find("compression") != std::string_view::npos)
        return "Export it again with mesh compression off; Blender can import it and do that";
    if (extension.find("_texture_") != std::string_view::npos) return "Export it again with PNG or JPEG textures";
    return "Export it again without that";
}

/// tinygltf would fail on these with a message that hides the cause, or not at all. Returns a few of its members.
nlohmann::json checked_json(std::string_view text) {
    constexpr int deepest = 100;
    const auto keep = [](int depth, nlohmann::json::parse_event_t event, const nlohmann::json& value) {
        if (depth > deepest) throw InputError("its JSON is nested too deeply");
        return depth != 1 || event != nlohmann::json::parse_event_t::key || value == "extensionsRequired" ||
               value == "asset" || value == "animations";
    };
    nlohmann::json root = nlohmann::json::parse(text, keep);
    const std::string version = root.is_object() ? root.value("/asset/version"_json_pointer, "") : "";
    if (version.empty()) throw InputError("it is JSON, but not glTF");
    if (!version.starts_with('2')) throw InputError(fmt::format("it is glTF {}. Export it as glTF 2.0", version));
    for (const std::string& name : root.value("extensionsRequired", std::vector<std::string>{})) {
        if (std::ranges::find(extensions_read, name) == extensions_read.end())
            throw InputError(fmt::format("it needs {}, which Virga does not read. {}", name, way_round(name)));
    }
    return root;
}

/// tinygltf drops a channel that names no node.
std::vector<GltfChannel> channels_in(const nlohmann::json& root) {
    std::vector<GltfChannel> channels;
    int index = 0;
    for (const nlohmann::json& animation : root.value("animations", nlohmann::json::array())) {
        for (const nlohmann::json& channel : animation.value("channels", nlohmann::json::array())) {
            const std::string of_node = fmt::format("/nodes/{}/{}", channel.value("/target/node"_json_pointer, -1),
                                                    channel.value("/target/path"_json_pointer, ""));
            channels.push_back(
                {index, channel.value("sampler", -1),
                 channel.value("/target/extensions/KHR_animation_pointer/pointer"_json_pointer, of_node)});
        }
        ++index;
    }
    return channels;
}

/// A .glb's first chunk.
std::string_view json_in(std::string_view glb) {
    constexpr std::size_t json_at = 20;
    const auto word = [&](std::size_t at) {
        std::uint32_t value = 0;
        if (glb.size() >= json_at) std::memcpy(&value, &glb[at], sizeof value);
        return std::size_t{value};
    };
    if (glb.size() < std::max({json_at, word(8), json_at + word(12)}))
        throw InputError(fmt::format("it is cut short, at {} bytes", glb.size()));
    if (word(4) != 2) throw InputError(fmt::format("it is glTF {}. Export it as glTF 2.0", word(4)));
    return glb.substr(json_at, word(12));
}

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

/// Newer releases of tinygltf ask for a file's size before they read it.
template <class Callbacks>
void answer_sizes(Callbacks& callbacks) {
    if constexpr (requires { callbacks.GetFileSizeInBytes; }) {
        callbacks.GetFileSizeInBytes = [](std::size_t* size, std::string*, const std::string&, void*) {
            *size = 1;
            return true;
        };
    }
}

bool keep_image(tinygltf::Image* image, int /*index*/, std::string* /*error*/, std::string* /*warning*/, int /*width*/,
                int /*height*/, const unsigned char* bytes, int size, void* /*user*/) {
    // A view's bytes have not been checked against its buffer.
    if (image->bufferView < 0) image->image.assign(bytes, bytes + size);
    return true;
}

template <class Stored>
double stored_number(const unsigned char* at, bool is_share) {
    Stored stored{};
    std::memcpy(&stored, at, sizeof stored);
    if (std::is_floating_point_v<Stored> || !is_share) return static_cast<double>(stored);
    return std::max(static_cast<double>(stored) / std::numeric_limits<Stored>::max(), -1.0);
}

/// Numbers of one type, in elements a stride apart.
class Elements {
public:
    Elements(std::span<const unsigned char> view, std::size_t offset, std::size_t stride, int type, std::size_t width,
             std::size_t count) {
        constexpr std::array<double (*)(const unsigned char*, bool), 7> readers{
            stored_number<std::int8_t>,   stored_number<std::uint8_t>, stored_number<std::int16_t>,
            stored_number<std::uint16_t>, stored_number<std::int32_t>, stored_number<std::uint32_t>,
            stored_number<float>};
        const auto kind = static_cast<std::size_t>(type - TINYGLTF_COMPONENT_TYPE_BYTE);
        if (kind >= readers.size()) throw InputError(fmt::format("{} is not a component type", type));
        read_ = readers.at(kind);
        number_bytes_ = std::min<std::size_t>(1U << (kind / 2), 4);
        stride_ = stride > 0 ? stride : width * number_bytes_;
        const std::size_t needed = count == 0 ? 0 : (count - 1) * stride_ + width * number_bytes_;
        if (offset > view.size() || needed > view.size() - offset) {
            throw InputError(fmt::format("its {} elements need {} bytes from byte {}, but its buffer view has {}",
                                         count, needed, offset, view.size()));
        }
        bytes_ = view.subspan(offset);
    }

    [[nodiscard]] double at(std::size_t element, std::size_t part, bool is_share) const {
        return read_(&bytes_[element * stride_ + part * number_bytes_], is_share);
    }

private:
    std::span<const unsigned char> bytes_;
    std::size_t stride_ = 0;
    std::size_t number_bytes_ = 0;
    double (*read_)(const unsigned char*, bool) = nullptr;
};

const tinygltf::Value& no_value() {
    static const tinygltf::Value none;
    return none;
}

}  // namespace

GltfDocument::GltfDocument(const fs::path& path) : folder_(path.parent_path()) {
    const std::string bytes = read_file(path, most_file_bytes);
    if (bytes.empty()) throw InputError("it is empty");
    try {
        parse(bytes.starts_with("glTF") ? bytes : decode_text(bytes));
    } catch (const nlohmann::json::exception& error) {
        throw InputError(fmt::format("it is not a .gltf or .glb file, or is damaged: {}",
                                     std::string_view(error.what()).substr(0, 200)));
    }
}

std::optional<fs::path> GltfDocument::find(const std::string& uri) const {
    std::string name = uri.starts_with("file:///") ? uri.substr(uri.find(":/", 8) == 9 ? 8 : 7) : uri;
    std::ranges::replace(name, '\\', '/');
    if (is_remote(name)) return std::nullopt;
    // Exporters leave paths of their own machine, whose files then travel beside the model.
    for (const fs::path& rest : {utf8_path(name), utf8_path(name).filename()}) {
        const fs::path path = in_any_case(folder_, rest).lexically_normal();
        if (std::error_code ignored; fs::is_regular_file(path, ignored))
            return rest.is_absolute() ? path : path.lexically_relative(folder_);
    }
    return std::nullopt;
}

void GltfDocument::parse(const std::string& bytes) {
    const bool is_binary = bytes.starts_with("glTF");
    channels_ = channels_in(checked_json(is_binary ? json_in(bytes) : bytes));

    tinygltf::FsCallbacks files{};
    files.user_data = this;
    files.ExpandFilePath = [](const std::string& uri, void*) { return uri.starts_with("./") ? uri.substr(2) : uri; };
    files.FileExists = [](const std::string& uri, void* self) {
        return static_cast<GltfDocument*>(self)->find(uri).has_value();
    };
    files.ReadWholeFile = [](std::vector<unsigned char>* into, std::string*, const std::string& uri, void* self) {
        GltfDocument& document = *static_cast<GltfDocument*>(self);
        const fs::path found = document.find(uri).value_or("");
        const std::string contents = read_file(document.folder_ / found, most_file_bytes);
        into->assign(contents.begin(), contents.end());
        document.files_.push_back(found.generic_string());
        return true;
    };
    files.WriteWholeFile = [](std::string*, const std::string&, const std::vector<unsigned char>&, void*) {
        return false;
    };
    answer_sizes(files);
    tinygltf::TinyGLTF loader;
    loader.SetFsCallbacks(files);
    loader.SetImageLoader(keep_image, nullptr);

    std::string error;
    std::string warning;
    const auto size = static_cast<unsigned>(bytes.size());
    const bool parsed = is_binary
                            ? loader.LoadBinaryFromMemory(&model_, &error, &warning,
                                                          reinterpret_cast<const unsigned char*>(bytes.data()), size)
                            : loader.LoadASCIIFromString(&model_, &error, &warning, bytes.data(), size, "");
    if (parsed) return;
    error = error.substr(0, std::min<std::size_t>(error.find('\n'), 300));
    const bool names_url = error.find("//") != std::string::npos;
    throw InputError(names_url ? error + ". Virga reads nothing from the network: put the file beside the model"
                               : error);
}

std::span<const unsigned char> GltfDocument::view_bytes(int view) const {
    const tinygltf::BufferView& own = gltf_item(model_.bufferViews, view, "buffer view");
    const std::vector<unsigned char>& buffer = gltf_item(model_.buffers, own.buffer, "buffer").data;
    if (own.byteOffset > buffer.size() || own.byteLength > buffer.size() - own.byteOffset) {
        throw InputError(fmt::format("buffer view {} takes {} bytes from byte {}, but its buffer has {}", view,
                                     own.byteLength, own.byteOffset, buffer.size()));
    }
    return std::span(buffer).subspan(own.byteOffset, own.byteLength);
}

std::size_t GltfDocument::width_of(int accessor) const {
    const auto type = static_cast<std::uint32_t>(gltf_item(model_.accessors, accessor, "accessor").type);
    return static_cast<std::size_t>(std::max(tinygltf::GetNumComponentsInType(type), 0));
}

template <class Number>
std::vector<Number> GltfDocument::numbers(int accessor, std::size_t width) const {
    constexpr std::size_t most_numbers = 6 * ModelData::most_vertices;
    const tinygltf::Accessor& own = gltf_item(model_.accessors, accessor, "accessor");
    try {
        if (width_of(accessor) != width)
            throw InputError(fmt::format("its elements have {} numbers, not {}", width_of(accessor), width));
        if (own.count > most_numbers / width) throw InputError(fmt::format("{} elements are too many", own.count));
        std::vector<Number> result(own.count * width);
        const auto copy = [&](const Elements& elements, std::size_t from, std::size_t to) {
            for (std::size_t part = 0; part < width; ++part) {
                const double value = elements.at(from, part, own.normalized);
                if (!(value >= std::numeric_limits<Number>::lowest() && value <= std::numeric_limits<Number>::max()))
                    throw InputError(fmt::format("element {} holds {}", to, value));
                result[to * width + part] = static_cast<Number>(value);
            }
        };
        if (own.bufferView >= 0) {
            const std::span<const unsigned char> view = view_bytes(own.bufferView);
            const std::size_t stride = gltf_item(model_.bufferViews, own.bufferView, "buffer view").byteStride;
            const Elements dense(view, own.byteOffset, stride, own.componentType, width, own.count);
            for (std::size_t i = 0; i < own.count; ++i) copy(dense, i, i);
        }
        if (!own.sparse.isSparse) return result;

        const auto changes = static_cast<std::size_t>(std::max(own.sparse.count, 0));
        const Elements places(view_bytes(own.sparse.indices.bufferView),
                              static_cast<std::size_t>(own.sparse.indices.byteOffset), 0,
                              own.sparse.indices.componentType, 1, changes);
        const Elements values(view_bytes(own.sparse.values.bufferView),
                              static_cast<std::size_t>(own.sparse.values.byteOffset), 0, own.componentType, width,
                              changes);
        for (std::size_t i = 0; i < changes; ++i) {
            const double place = places.at(i, 0, false);
            if (!(place >= 0 && place < static_cast<double>(own.count)))
                throw InputError(fmt::format("it changes element {}, but has {}", place, own.count));
            copy(values, i, static_cast<std::size_t>(place));
        }
        return result;
    } catch (const InputError& error) {
        throw InputError(fmt::format("accessor {}: {}", accessor, error.what()));
    }
}

template std::vector<float> GltfDocument::numbers(int, std::size_t) const;
template std::vector<std::uint32_t> GltfDocument::numbers(int, std::size_t) const;

std::string_view GltfDocument::image_bytes(int image) const {
    const tinygltf::Image& own = gltf_item(model_.images, image, "image");
    const std::span<const unsigned char> bytes = own.bufferView >= 0 ? view_bytes(own.bufferView) : own.image;
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

const tinygltf::Value& gltf_member(const tinygltf::Value& object, const std::string& name) {
    return object.Has(name) ? object.Get(name) : no_value();
}

const tinygltf::Value& gltf_member(const tinygltf::ExtensionMap& extensions, const std::string& name) {
    return extensions.contains(name) ? extensions.at(name) : no_value();
}

glm::vec4 gltf_numbers(const tinygltf::Value& value, glm::vec4 defaults) {
    if (value.IsNumber()) defaults.x = static_cast<float>(value.GetNumberAsDouble());
    for (int i = 0; i < std::min(static_cast<int>(value.ArrayLen()), 4); ++i) {
        if (value.Get(i).IsNumber()) defaults[i] = static_cast<float>(value.Get(i).GetNumberAsDouble());
    }
    return defaults;
}

glm::vec4 gltf_numbers(const std::vector<double>& values, glm::vec4 defaults) {
    for (std::size_t i = 0; i < std::min<std::size_t>(values.size(), 4); ++i)
        defaults[static_cast<int>(i)] = static_cast<float>(values[i]);
    return defaults;
}

int gltf_index(const tinygltf::Value& value) {
    return value.IsInt() ? value.GetNumberAsInt() : -1;
}

}  // namespace virga
