// From TOML to a Scene. The files that it names are not read. Every fault is an InputError that names the file, the
// line and the cause.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include <map>
#include "render/io/files/servers.hpp"
#include "render/io/scene/migrations.hpp"
#include "render/scene/parameter.hpp"

namespace virga {

/// In a layer: a painted weather map, as a PNG in base 64.
inline constexpr std::string_view painting_key = "painted_weather";
inline constexpr const char* default_preset = "cumulus";

std::vector<std::string> preset_names();
bool is_preset(const std::string& name);

/// For each file that a scene names, where it does so, as FILE:LINE.
using FileMentions = std::map<std::string, std::string>;

struct SceneFile {
    Scene scene;
    int version = scene_version;  ///< The oldest in its chain of bases.
    FileMentions mentions{};
};

/// `source` is a preset's name, a TOML file, or a PNG or EXR that carries its scene. `other_presets` are names to
/// suggest for one that is not known. Throws BarredServer for a base that may not be reached.
SceneFile read_scene_file(const std::string& source, std::span<const std::string> other_presets = {},
                          const MayReach& may_reach = {});
inline Scene load_scene(const std::string& source) {
    return read_scene_file(source).scene;
}

/// `name` is for messages; paths in the text are relative to `folder`.
Scene parse_scene(std::string_view text, const std::string& name, const std::filesystem::path& folder = {});

inline constexpr std::array quality_tiers{"low", "medium", "high", "ultra"};
/// Applies one of those.
void apply_quality(Scene& scene, const std::string& tier);

/// Applies the KEY=VALUE of --set. An index just past a list's end adds an item to it.
void apply_assignment(Scene& scene, const std::string& given);

/// Sets a value, and those that go with it. A path is taken from `folder`. On a fault the scene stays as it was.
void set_value(Scene& scene, const Slot& slot, const Value& value, const std::filesystem::path& folder = {});

}  // namespace virga
