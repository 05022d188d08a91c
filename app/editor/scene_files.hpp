// Opening and saving. A failure becomes a notice, and the result is then false.
#pragma once

#include "app/editor/editor.hpp"

namespace virga {

/// `source` is a preset's name or a file.
bool open_scene(Editor& editor, const std::string& source);
bool recover_scene(Editor& editor, const std::filesystem::path& autosave);
bool save_document(Editor& editor, const std::filesystem::path& destination);
/// Saves a copy, with copies of its files.
bool pack_document(Editor& editor, const std::filesystem::path& destination);
void save_screenshot(Editor& editor, Renderer& renderer);

/// Autosaves, and reloads a file that has changed on disk. Returns whether there is something new to show.
bool tend_scene_file(Editor& editor);
/// Notices volume files that have changed. Returns likewise.
bool tend_volume_files(Editor& editor);

}  // namespace virga
