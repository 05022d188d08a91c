// Bringing volumes, models and maps into the scene. A failure becomes a notice.
#pragma once

#include "app/editor/editor.hpp"

namespace virga {

/// Reads the file in the background. The volume then appears in front of the camera.
void add_volume(Editor& editor, const std::string& file);
/// Points every volume that names `lost` at `found`, or at the sequence that `found` is part of.
bool relink_volume(Editor& editor, const std::string& lost, const std::string& found);

// These four read the file through `editor.imports`.
/// At its own size, on the ground in front of the camera or else in the air.
void add_model(Editor& editor, const std::string& file, Renderer& renderer);
/// Points every model that names `lost` at `found`.
void relink_model(Editor& editor, const std::string& lost, const std::string& found);
/// Gives one model another file.
void replace_model(Editor& editor, std::size_t item, const std::string& file);
/// Makes it the terrain, and takes the camera to where it shows.
void use_height_map(Editor& editor, const std::string& file);

/// Gives a path its value. A model or a height map goes through `editor.imports`, so its failure comes later.
bool set_file(Editor& editor, const Slot& slot, const std::string& file);

/// Places the sun by the height map's latitude and longitude, at the mean solar time of its nearest hour's meridian.
void use_height_maps_place(Editor& editor);

/// Gives the shot a glTF camera's move, length and shape. The file's origin goes on the ground under the present one.
bool use_camera_file(Editor& editor, const std::string& file, Renderer& renderer);

/// Whether a file is a scene, or a picture that carries one.
bool holds_scene(const std::filesystem::path& path);
/// For any other dropped file. A volume or a model is added, and a camera takes the view. An image becomes the terrain
/// if that is selected, or if it is of a kind that heights come in; or else the weather map.
void import_file(Editor& editor, Renderer& renderer, const std::string& path);

}  // namespace virga
