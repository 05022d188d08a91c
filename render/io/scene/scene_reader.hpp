// From TOML to a Scene. Every fault is an InputError that names the file, the line and the cause.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "render/base/progress.hpp"
#include "render/scene/parameter.hpp"

namespace virga {

inline constexpr int scene_version = 3;
/// In a layer: a painted weather map, as a PNG in base 64.
inline constexpr std::string_view painting_key = "painted_weather";
inline constexpr const char* default_preset = "cumulus";

std::vector<std::string> preset_names();
bool is_preset(const std::string& name);

/// `source` is a preset's name, a TOML file, or a PNG or EXR that carries its scene.
/// `other_presets` are names to suggest for one that is not known. `on_progress` hears of each model and height map in
/// turn.
Scene load_scene(const std::string& source, std::span<const std::string> other_presets = {},
                 const OnProgress& on_progress = {});

/// `name` is for messages; paths in the text are relative to `folder`.
Scene parse_scene(std::string_view text, const std::string& name, const std::filesystem::path& folder = {});

inline constexpr std::array quality_tiers{"low", "medium", "high", "ultra"};
/// Applies one of those.
void apply_quality(Scene& scene, const std::string& tier);

/// Applies the KEY=VALUE of --set. An index just past a list's end adds an item to it.
void apply_assignment(Scene& scene, const std::string& given);

/// Sets a value, and loads the file if it names one. On a fault the scene stays as it was.
void set_value(Scene& scene, const Slot& slot, const Value& value, const std::filesystem::path& folder = {},
               const OnProgress& on_progress = {});

}  // namespace virga
