// The user's own presets: a scene and a thumbnail for each, in a folder beside the settings.
#pragma once

#include <filesystem>
#include <optional>

#include "render/io/image/picture_file.hpp"
#include "render/io/scene/scene_reader.hpp"

namespace virga {

std::vector<std::string> own_preset_names();
/// The scene's file, whatever the name's letter case.
std::optional<std::filesystem::path> find_own_preset(const std::string& name);
std::filesystem::path thumbnail_beside(std::filesystem::path preset);

/// Replaces any of that name. Throws InputError for a name that is built in, or that a file cannot have everywhere.
void save_own_preset(const std::string& name, const Scene& scene, Image<glm::u8vec3> thumbnail);
void remove_own_preset(const std::string& name);

/// Whether a name stands for a preset of either kind. A file of that name in the current folder hides the user's own.
bool names_a_preset(const std::string& source);
/// As read_scene_file, with the user's presets too.
SceneFile read_scene_or_own_preset(const std::string& source, const MayReach& may_reach = {});

}  // namespace virga
