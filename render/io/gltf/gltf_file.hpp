#pragma once

#include <filesystem>
#include <set>

#include "render/assets/model_data.hpp"
#include "render/base/progress.hpp"

namespace virga {

/// A scene may take a file's default scene, its camera, or both. Where one is null, its fault says why.
struct GltfContents {
    std::shared_ptr<const ModelData> model{};
    std::string model_fault{};
    std::shared_ptr<const CameraPath> camera{};
    std::string camera_fault{};
    /// Those that were read or looked for, as paths from its folder.
    std::set<std::string> files{};
};

/// A .gltf or a .glb. Throws InputError if it is neither.
GltfContents read_gltf(const std::filesystem::path& path, const OnProgress& on_progress = {});

}  // namespace virga
