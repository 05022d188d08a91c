// KHR_draco_mesh_compression and EXT_meshopt_compression, through their libraries.
#include <draco/compression/decode.h>
#include <fmt/format.h>
#include <meshoptimizer.h>

#include "render/base/input_error.hpp"
#include "render/io/gltf/gltf_resources.hpp"

namespace virga {
namespace {

using nlohmann::json;

constexpr std::size_t most_decoded_bytes = std::size_t{1} << 30U;

/// The library asserts what this checks.
bool is_meshopt_layout(std::string_view mode, std::string_view filter, std::size_t count, std::size_t stride) {
    constexpr std::size_t widest_element = 256;
    if (mode == "TRIANGLES" || mode == "INDICES")
        return filter == "NONE" && (stride == 2 || stride == 4) && (mode == "INDICES" || count % 3 == 0);
    if (mode != "ATTRIBUTES" || stride == 0 || stride % 4 != 0 || stride > widest_element) return false;
    return filter == "NONE" || filter == "EXPONENTIAL" || (filter == "OCTAHEDRAL" && stride <= 8) ||
           (filter == "QUATERNION" && stride == 8);
}

std::string decode_meshopt(std::string_view packed, const json& how) {
    const std::string mode = how.at("mode");
    const std::string filter = how.value("filter", "NONE");
    const auto count = how.at("count").get<std::size_t>();
    const auto stride = how.at("byteStride").get<std::size_t>();
    if (!is_meshopt_layout(mode, filter, count, stride) || count > most_decoded_bytes / stride) {
        throw InputError(fmt::format("has {} elements of {} bytes in mode {} with filter {}, which is not read", count,
                                     stride, mode, filter));
    }
    std::string bytes(count * stride, '\0');
    using Decoder = int (*)(void*, std::size_t, std::size_t, const unsigned char*, std::size_t);
    Decoder decode = meshopt_decodeVertexBuffer;
    if (mode == "TRIANGLES") decode = meshopt_decodeIndexBuffer;
    if (mode == "INDICES") decode = meshopt_decodeIndexSequence;
    if (decode(bytes.data(), count, stride, reinterpret_cast<const unsigned char*>(packed.data()), packed.size()) != 0)
        throw InputError("is damaged, or is of a later version of the codec than this build's library");
    if (filter == "OCTAHEDRAL") meshopt_decodeFilterOct(bytes.data(), count, stride);
    if (filter == "QUATERNION") meshopt_decodeFilterQuat(bytes.data(), count, stride);
    if (filter == "EXPONENTIAL") meshopt_decodeFilterExp(bytes.data(), count, stride);
    return bytes;
}

void decompress_meshopt_view(GltfResources& resources, json& view) {
    for (const char* name : {"/extensions/EXT_meshopt_compression", "/extensions/KHR_meshopt_compression"}) {
        if (const json how = view.value(json::json_pointer(name), json()); !how.is_null())
            return view.update(resources.add_buffer(decode_meshopt(resources.bytes_of(how), how)));
    }
}

template <class Number>
void point_accessor_at(GltfResources& resources, json& accessor, const std::vector<Number>& numbers,
                       std::size_t count) {
    constexpr int float_type = 5126;
    constexpr int uint32_type = 5125;
    std::string bytes(reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(Number));
    json& views = resources.root["bufferViews"];
    views.push_back(resources.add_buffer(std::move(bytes)));
    accessor.update({{"bufferView", views.size() - 1},
                     {"byteOffset", 0},
                     {"count", count},
                     {"normalized", false},
                     {"componentType", std::is_floating_point_v<Number> ? float_type : uint32_type}});
}

/// Whether whole numbers are shares of their greatest is for the accessor to say, not the stream.
std::vector<float> draco_values(draco::PointAttribute& attribute, std::size_t points, const json& accessor) {
    const std::size_t width = attribute.num_components();
    if (accessor.at("type") != (width == 1 ? "SCALAR" : fmt::format("VEC{}", width)))
        throw InputError("has an attribute of another width than its accessor's");
    attribute.set_normalized(accessor.value("normalized", false));
    std::vector<float> values(points * width);
    for (std::uint32_t point = 0; point < points; ++point) {
        const draco::AttributeValueIndex value = attribute.mapped_index(draco::PointIndex(point));
        if (value.value() >= attribute.size() || !attribute.ConvertValue(value, &values[point * width]))
            throw InputError("is damaged");
    }
    return values;
}

void decompress_draco_primitive(GltfResources& resources, json& primitive) {
    const json how = primitive.value("/extensions/KHR_draco_mesh_compression"_json_pointer, json());
    if (how.is_null()) return;
    const std::string_view packed =
        resources.bytes_of(resources.root.at("bufferViews").at(how.at("bufferView").get<std::size_t>()));
    draco::DecoderBuffer buffer;
    buffer.Init(packed.data(), packed.size());
    auto decoded = draco::Decoder().DecodeMeshFromBuffer(&buffer);
    if (!decoded.ok()) throw InputError(fmt::format("cannot be decoded: {}", decoded.status().error_msg()));
    const std::unique_ptr<draco::Mesh> mesh = std::move(decoded).value();

    // Primitives may share an accessor that only describes their data, so each gets its own.
    json& accessors = resources.root.at("accessors");
    const auto add_accessor = [&](json accessor) -> json& {
        accessors.push_back(std::move(accessor));
        return accessors.back();
    };
    for (const auto& [name, id] : how.at("attributes").items()) {
        if (!primitive.at("attributes").contains(name)) continue;
        const int index = mesh->GetAttributeIdByUniqueId(id.get<std::uint32_t>());
        if (index < 0) throw InputError(fmt::format("has no {}", name));
        json& number = primitive["attributes"][name];
        json& accessor = add_accessor(accessors.at(number.get<std::size_t>()));
        point_accessor_at(resources, accessor, draco_values(*mesh->attribute(index), mesh->num_points(), accessor),
                          mesh->num_points());
        number = accessors.size() - 1;
    }
    std::vector<std::uint32_t> indices;
    for (draco::FaceIndex face(0); face < mesh->num_faces(); ++face) {
        for (const draco::PointIndex& corner : mesh->face(face)) indices.push_back(corner.value());
    }
    if (indices.empty()) throw InputError("has no triangles");
    point_accessor_at(resources, add_accessor({{"type", "SCALAR"}}), indices, indices.size());
    primitive["indices"] = accessors.size() - 1;
    primitive.erase("mode");
}

template <class Decompress>
void decompress_each(json& items, const char* what, const OnProgress& on_progress, const Decompress& decompress_item) {
    for (std::size_t i = 0; i < items.size(); ++i) {
        on_progress(static_cast<double>(i) / static_cast<double>(items.size()));
        try {
            decompress_item(items.at(i));
        } catch (const InputError& error) {
            throw InputError(fmt::format("the {} {} {}", what, i, error.what()));
        }
    }
}

}  // namespace

void decompress(GltfResources& resources, const OnProgress& on_progress) {
    if (!resources.root.contains("bufferViews")) return;
    decompress_each(resources.root["bufferViews"], "meshopt data of buffer view", stage_of(on_progress, 0, 0.2),
                    [&](json& view) { decompress_meshopt_view(resources, view); });
    if (!resources.root.contains("meshes")) return;
    decompress_each(resources.root["meshes"], "Draco data of mesh", stage_of(on_progress, 0.2, 1), [&](json& mesh) {
        for (json& primitive : mesh["primitives"]) decompress_draco_primitive(resources, primitive);
    });
}

}  // namespace virga
