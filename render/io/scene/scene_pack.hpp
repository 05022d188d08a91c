#pragma once

#include <filesystem>

#include "render/scene/scene.hpp"

namespace virga {

/// Saves the scene, with copies of all the files that it uses in a folder beside it: NAME_files for NAME.toml. Returns
/// how many those are. Throws InputError, before it writes anything, if one is missing.
std::size_t pack_scene(Scene scene, const std::filesystem::path& path);

}  // namespace virga
