#include "render/io/gltf/gltf_compression.hpp"

#include <draco/compression/decode.h>
#include <fmt/format.h>
#include <meshoptimizer.h>

#include "render/base/input_error.hpp"

namespace virga {
namespace {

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

}  // namespace

std::string decode_meshopt(std::string_view packed, GltfValue how) {
    const std::string_view mode = how["mode"].text();
    const std::string_view filter = how["filter"] ? how["filter"].text() : "NONE";
    const std::size_t count = how["count"].count();
    const std::size_t stride = how["byteStride"].count();
    if (!is_meshopt_layout(mode, filter, count, stride) || count > most_decoded_bytes / stride) {
        throw InputError(fmt::format("it has {} elements of {} bytes in mode {} with filter {}, which is not read",
                                     count, stride, mode, filter));
    }
    std::string bytes(count * stride, '\0');
    using Decoder = int (*)(void*, std::size_t, std::size_t, const unsigned char*, std::size_t);
    Decoder decode = meshopt_decodeVertexBuffer;
    if (mode == "TRIANGLES") decode = meshopt_decodeIndexBuffer;
    if (mode == "INDICES") decode = meshopt_decodeIndexSequence;
    if (decode(bytes.data(), count, stride, reinterpret_cast<const unsigned char*>(packed.data()), packed.size()) != 0)
        throw InputError("it is damaged, or is of a later version of the codec than this build's library");
    if (filter == "OCTAHEDRAL") meshopt_decodeFilterOct(bytes.data(), count, stride);
    if (filter == "QUATERNION") meshopt_decodeFilterQuat(bytes.data(), count, stride);
    if (filter == "EXPONENTIAL") meshopt_decodeFilterExp(bytes.data(), count, stride);
    return bytes;
}

DracoMesh::DracoMesh(std::string_view packed) {
    draco::DecoderBuffer buffer;
    buffer.Init(packed.data(), packed.size());
    auto decoded = draco::Decoder().DecodeMeshFromBuffer(&buffer);
    if (!decoded.ok())
        throw InputError(fmt::format("its Draco data cannot be decoded: {}", decoded.status().error_msg()));
    mesh_ = std::move(decoded).value();
}

std::size_t DracoMesh::vertex_count() const {
    return mesh_->num_points();
}

std::vector<std::uint32_t> DracoMesh::indices() const {
    std::vector<std::uint32_t> indices;
    for (draco::FaceIndex face(0); face < mesh_->num_faces(); ++face) {
        for (const draco::PointIndex& corner : mesh_->face(face)) indices.push_back(corner.value());
    }
    return indices;
}

std::vector<float> DracoMesh::attribute(int id, std::size_t width, bool is_normalized) const {
    const int index = mesh_->GetAttributeIdByUniqueId(static_cast<std::uint32_t>(id));
    if (index < 0 || mesh_->attribute(index)->num_components() != width)
        throw InputError(fmt::format("its Draco data has no attribute {} of {} numbers", id, width));
    draco::PointAttribute& attribute = *mesh_->attribute(index);
    attribute.set_normalized(is_normalized);
    std::vector<float> values(vertex_count() * width);
    for (std::uint32_t point = 0; point < vertex_count(); ++point) {
        const draco::AttributeValueIndex value = attribute.mapped_index(draco::PointIndex(point));
        if (value.value() >= attribute.size() || !attribute.ConvertValue(value, &values[point * width]))
            throw InputError("its Draco data is damaged");
    }
    return values;
}

}  // namespace virga
