#pragma once

#include <filesystem>

#include "render/scene/model_data.hpp"

namespace virga {

/// A .gltf or .glb file's default scene, as it stands before any animation. Throws InputError.
std::shared_ptr<const ModelData> read_gltf(const std::filesystem::path& path);

}  // namespace virga
