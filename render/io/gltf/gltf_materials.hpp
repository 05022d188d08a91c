#pragma once

#include "render/io/gltf/gltf_document.hpp"
#include "render/scene/model_data.hpp"

namespace virga {

/// The longest side that images of these sizes may keep, and still fit in so many bytes. Only the largest shrink.
int longest_texture_side(std::span<const glm::ivec2> sizes, std::size_t budget_bytes);

/// The file's materials, and last the default one. A texture that cannot be read is a warning.
std::vector<ModelMaterial> read_materials(const GltfDocument& document, std::vector<std::string>& warnings,
                                          const OnProgress& on_progress);

}  // namespace virga
