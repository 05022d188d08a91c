// Opening and saving. A failure becomes a notice, and the result is then false.
#pragma once

#include "app/editor/document/autosave.hpp"
#include "app/editor/editor.hpp"
#include "render/io/image/image.hpp"
#include "render/io/scene/scene_reader.hpp"

namespace virga {

/// `use` gets the preset with the editor's own quality, and the size, rate and samples of its shot. One of the user's
/// own comes later.
void read_preset(Editor& editor, const std::string& name, const std::function<void(const Scene&)>& use);
/// The default sky, at the present quality.
void new_scene(Editor& editor);
/// Gets the step that would replace a scene that has changed while the next was read. It may run it, now or later.
using AskToReplace = std::function<void(std::function<void()>)>;
/// `source` is a preset's name, or a file, which is read through `editor.files`.
void open_scene(Editor& editor, const std::string& source, const AskToReplace& ask);
/// Runs on the loader's thread.
using ReadScene = std::function<SceneFile(const MayReach&)>;
void open_scene(Editor& editor, const std::string& source, const ReadScene& read, const AskToReplace& ask);
void recover_scene(Editor& editor, const Autosave& autosave, const AskToReplace& ask);
/// This one throws.
void autosave_document(const Editor& editor);
bool save_document(Editor& editor, const std::filesystem::path& destination);
/// Saves a copy, with copies of its files, in the background.
void pack_document(Editor& editor, const std::filesystem::path& destination);
bool save_as_preset(Editor& editor, const std::string& name, Image<glm::u8vec3> thumbnail);
/// Of the pixels of the `frame`, in the middle of the renderer's picture.
void save_screenshot(Editor& editor, Renderer& renderer, glm::ivec2 frame);

/// Autosaves, and reloads a file that has changed on disk.
void tend_scene_file(Editor& editor);
}  // namespace virga
