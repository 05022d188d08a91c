#pragma once

#include <filesystem>

#include "render/base/progress.hpp"
#include "render/scene/model_data.hpp"

namespace virga {

/// A .gltf or .glb file's default scene. Throws InputError.
std::shared_ptr<const ModelData> read_gltf(const std::filesystem::path& path, const OnProgress& on_progress = {});

}  // namespace virga
