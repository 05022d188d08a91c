#pragma once

#include <glm/mat4x4.hpp>

#include "render/io/gltf/gltf_document.hpp"
#include "render/scene/model_data.hpp"

namespace virga {

struct Triangles {
    std::vector<ModelVertex> vertices;
    std::vector<std::uint32_t> indices;
};

/// `weights` are those of its morph targets, and `joints` pose it if it is skinned. Points and lines give nothing.
Triangles read_primitive(const GltfDocument& document, const tinygltf::Primitive& primitive,
                         const std::vector<double>& weights, const std::vector<glm::dmat4>& joints);

/// The matrix that carries normals, to within a positive factor. It stands even a flattening transform.
glm::dmat3 normal_matrix(const glm::dmat3& transform);
ModelVertex transformed(ModelVertex vertex, const glm::dmat4& transform, const glm::dmat3& for_normals);

}  // namespace virga
