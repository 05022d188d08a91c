// KHR_draco_mesh_compression and EXT_meshopt_compression, through their libraries. Faults are InputErrors.
#pragma once

#include <memory>

#include "render/io/gltf/gltf_value.hpp"

namespace draco {
class Mesh;
}

namespace virga {

/// `how` is the extension of a buffer view.
std::string decode_meshopt(std::string_view packed, GltfValue how);

class DracoMesh {
public:
    explicit DracoMesh(std::string_view packed);

    [[nodiscard]] std::size_t vertex_count() const;
    [[nodiscard]] std::vector<std::uint32_t> indices() const;
    /// Whether whole numbers are shares of their greatest is for the accessor to say, not the stream.
    [[nodiscard]] std::vector<float> attribute(int id, std::size_t width, bool is_normalized) const;

private:
    std::shared_ptr<draco::Mesh> mesh_;
};

}  // namespace virga
