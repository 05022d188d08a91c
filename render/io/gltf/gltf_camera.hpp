#pragma once

#include <filesystem>
#include <memory>

#include "render/base/camera_path.hpp"

namespace virga {

/// The first camera of a .gltf or .glb, with all the animations that move it. Throws InputError if it has none, or an
/// orthographic one.
std::shared_ptr<const CameraPath> read_gltf_camera(const std::filesystem::path& path);

}  // namespace virga
