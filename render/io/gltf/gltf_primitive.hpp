#pragma once

#include <glm/mat4x4.hpp>

#include "render/assets/model_data.hpp"
#include "render/io/gltf/gltf_document.hpp"

namespace virga {

struct Triangles {
    std::vector<ModelVertex> vertices;
    std::vector<std::uint32_t> indices;
    /// For each vertex of a skin. They count its joints, and are all 0 for a vertex that none moves.
    std::vector<SkinWeights> skin{};
};

bool is_points_or_lines(GltfValue primitive);

/// `weights` are those of its morph targets. A skin is not posed, but its triangles face as `joints` will turn them.
/// Points and lines give nothing.
Triangles read_primitive(GltfDocument& document, GltfValue primitive, const std::vector<double>& weights,
                         const std::vector<glm::dmat4>& joints);

/// The transform of a skinned vertex.
glm::dmat4 blended(const SkinWeights& skin, const std::vector<glm::dmat4>& joints);
bool is_mirror(const glm::dmat4& transform);

/// The matrix that carries normals, to within a positive factor. It stands even a flattening transform.
glm::dmat3 normal_matrix(const glm::dmat3& transform);
ModelVertex transformed(ModelVertex vertex, const glm::dmat4& transform, const glm::dmat3& for_normals);

}  // namespace virga
