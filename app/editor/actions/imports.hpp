// Bringing files into the scene. Each is read in the background, and changes the scene only once it has been. A failure
// becomes a notice.
#pragma once

#include "app/editor/editor.hpp"

namespace virga {

/// In front of the camera.
void add_volume(Editor& editor, const std::string& file);
/// At its own size, on the ground in front of the camera or else in the air.
void add_model(Editor& editor, const std::string& file, Renderer& renderer);
/// A placed cloud with its shape and its proportions, ahead of the camera.
void add_model_cloud(Editor& editor, const std::string& file, Renderer& renderer);
/// Makes it the terrain, and takes the camera to where it shows.
void use_height_map(Editor& editor, const std::string& file);
/// Gives the shot a glTF camera's move, length and shape. The file's origin goes on the ground under the present one.
void use_camera_file(Editor& editor, const std::string& file, Renderer& renderer);
/// Gives a path its value.
void set_file(Editor& editor, const Slot& slot, const std::string& file);
/// Points every path that is `lost` at `found`, or at the sequence that `found` is part of.
void relink_file(Editor& editor, const std::string& lost, const std::string& found);

/// Places the sun by the height map's latitude and longitude, at the mean solar time of its nearest hour's meridian.
void use_height_maps_place(Editor& editor);

/// For a dropped file. `open` gets a scene, or a picture that carries one. A volume or a model is added, and a camera
/// takes the view. An image becomes the terrain if that is selected, or if it is of a kind that heights come in; or
/// else the weather map.
void import_file(Editor& editor, Renderer& renderer, const std::string& path, const std::function<void()>& open);

}  // namespace virga
