#pragma once

#include "render/io/gltf/gltf_document.hpp"
#include "render/scene/model_data.hpp"

namespace virga {

/// The file's materials, and last the default one. A texture that cannot be read is a warning.
std::vector<ModelMaterial> read_materials(const GltfDocument& document, std::vector<std::string>& warnings);

}  // namespace virga
