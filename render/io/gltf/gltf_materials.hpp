#pragma once

#include <span>
#include "render/assets/model_data.hpp"
#include "render/base/progress.hpp"
#include "render/io/gltf/gltf_document.hpp"

namespace virga {

/// The longest side that images of these sizes may keep, and still fit in so many bytes. Only the largest shrink.
int longest_texture_side(std::span<const glm::ivec2> sizes, std::size_t budget_bytes);

/// Gives a model the file's materials, and last the default one. Only those that its parts use are read, and only their
/// images. A texture that cannot be read is a warning.
void read_materials(GltfDocument& document, ModelData& model, const OnProgress& on_progress);

}  // namespace virga
