#pragma once

#include <filesystem>
#include <string>

#include "render/scene/scene.hpp"

namespace virga {

/// The scene as TOML with every value spelled out, so that it stays the same whatever later defaults are.
/// Paths are relative to `folder`, or absolute if it is empty.
std::string format_scene(const Scene& scene, const std::filesystem::path& folder = {});

/// The same with the weather maps inside it, for a picture to carry.
std::string format_portable_scene(Scene scene);

void save_scene(const Scene& scene, const std::filesystem::path& path);

}  // namespace virga
