#include "app/editor/document/document.hpp"

namespace virga {

Document::Document(const Scene& scene, std::filesystem::path path, std::string name)
    : scene_(scene),
      original_(scene),
      saved_(scene),
      path_(std::move(path)),
      name_(std::move(name)),
      seen_on_disk_(time_on_disk()) {
    history_.reset(scene);
}

void Document::change(const Scene& scene) {
    scene_ = scene;
    is_uncommitted_ = true;
}

void Document::commit() {
    if (!std::exchange(is_uncommitted_, false)) return;
    history_.commit(scene_);
    is_unsaved_ = !saved_ || !same_scene(scene_, *saved_);
    needs_autosave_ = true;
}

void Document::undo() {
    commit();
    change(history_.undo());
}

void Document::redo() {
    commit();
    change(history_.redo());
}

void Document::note_saved(const std::filesystem::path& path) {
    path_ = path;
    name_ = path.filename().string();
    seen_on_disk_ = time_on_disk();
    saved_ = scene_;
    is_unsaved_ = false;
}

void Document::note_never_saved(const std::string& name) {
    name_ = name;
    saved_.reset();
    is_unsaved_ = true;
}

void Document::note_reloaded(const Scene& scene) {
    commit();
    saved_ = original_ = scene;
    change(scene);
}

bool Document::take_change_on_disk() {
    const std::filesystem::file_time_type on_disk = time_on_disk();
    return !path_.empty() && on_disk != std::filesystem::file_time_type::min() &&
           std::exchange(seen_on_disk_, on_disk) != on_disk;
}

std::filesystem::file_time_type Document::time_on_disk() const {
    std::error_code ignored;
    return std::filesystem::last_write_time(path_, ignored);
}

}  // namespace virga
