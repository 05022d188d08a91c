#include "render/io/gltf/gltf_document.hpp"

#include <algorithm>
#include <cstring>
#include <limits>
#include <set>

#include "render/io/gltf/gltf_resources.hpp"
#include "render/scene/model_data.hpp"

namespace virga {
namespace {

constexpr std::array<std::string_view, 13> extensions_read{"EXT_mesh_gpu_instancing",
                                                           "EXT_meshopt_compression",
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

/// tinygltf drops a channel that names no node.
GltfChannels channels_in(const nlohmann::json& root) {
    GltfChannels channels;
    int index = 0;
    for (const nlohmann::json& animation : root.value("animations", nlohmann::json::array())) {
        for (const nlohmann::json& channel : animation.value("channels", nlohmann::json::array())) {
            const std::string of_node = fmt::format("/nodes/{}/{}", channel.value("/target/node"_json_pointer, -1),
                                                    channel.value("/target/path"_json_pointer, ""));
            channels.try_emplace(
                channel.value("/target/extensions/KHR_animation_pointer/pointer"_json_pointer, of_node),
                GltfChannel{index, channel.value("sampler", -1)});
        }
        ++index;
    }
    return channels;
}

/// tinygltf would load these itself, and it mistakes a + in a name, and refuses a buffer that is padded.
tinygltf::Model parsed_without_resources(nlohmann::json root) {
    root.erase("buffers");
    root.erase("images");
    const std::string text = root.dump();
    tinygltf::Model model;
    std::string error;
    std::string warning;
    if (!tinygltf::TinyGLTF().LoadASCIIFromString(&model, &error, &warning, text.data(),
                                                  static_cast<unsigned>(text.size()), ""))
        throw InputError(error.substr(0, std::min<std::size_t>(error.find('\n'), 300)));
    return model;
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

GltfDocument::GltfDocument(const std::filesystem::path& path, const OnProgress& on_progress)
    : folder_(path.parent_path()) {
    try {
        GltfResources resources = GltfResources::read(path);
        nlohmann::json& root = resources.root;
        unread_extensions_ = extensions_left_out(root);
        decompress(resources, stage_of(on_progress, 0.3, 1));
        for (const char* list : {"buffers", "images"}) {
            for (const nlohmann::json& item : root[list]) {
                if (const auto found = GltfFolder(folder_).find(item.value("uri", "")))
                    files_.push_back(found->generic_string());
            }
        }
        for (const nlohmann::json& image : root["images"])
            images_.push_back({image.value("uri", ""), image.value("bufferView", -1)});
        channels_ = channels_in(root);
        buffers_ = std::move(resources.buffers);
        model_ = parsed_without_resources(std::move(root));
    } catch (const nlohmann::json::exception& error) {
        throw InputError(fmt::format("it is not a .gltf or .glb file, or is damaged: {}",
                                     std::string_view(error.what()).substr(0, 200)));
    }
}

std::span<const unsigned char> GltfDocument::view_bytes(int view) const {
    const tinygltf::BufferView& own = gltf_item(model_.bufferViews, view, "buffer view");
    const std::string& buffer = gltf_item(buffers_, own.buffer, "buffer");
    if (own.byteOffset > buffer.size() || own.byteLength > buffer.size() - own.byteOffset) {
        throw InputError(fmt::format("buffer view {} takes {} bytes from byte {}, but its buffer has {}", view,
                                     own.byteLength, own.byteOffset, buffer.size()));
    }
    return {reinterpret_cast<const unsigned char*>(buffer.data()) + own.byteOffset, own.byteLength};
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

std::string GltfDocument::image_bytes(int image) const {
    const Image& own = gltf_item(images_, image, "image");
    if (own.view < 0) return GltfFolder(folder_).read(own.uri).value_or("");
    const std::span<const unsigned char> bytes = view_bytes(own.view);
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

std::string GltfDocument::image_name(int image) const {
    const std::string& uri = gltf_item(images_, image, "image").uri;
    return uri.empty() || uri.starts_with("data:") ? fmt::format("image {}", image) : uri.substr(0, 200);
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
