#pragma once

#include <filesystem>
#include <utility>

#include "app/editor/document/undo_history.hpp"

namespace virga {

/// The scene that is being edited, its undo history, and how it stands to its file. It reads and writes no scene.
class Document {
public:
    Document() = default;
    /// `path` is empty for a scene that has no file to be saved to.
    Document(const Scene& scene, std::filesystem::path path, std::string name);

    /// With its keyframes.
    [[nodiscard]] const Scene& scene() const { return scene_; }
    /// As it was opened.
    [[nodiscard]] const Scene& original() const { return original_; }
    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    /// Its file's, or that of the preset or the picture that it came from.
    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] const UndoHistory& history() const { return history_; }
    [[nodiscard]] bool is_unsaved() const { return is_unsaved_; }

    /// All the changes up to the next `commit` are one undo step.
    void change(const Scene& scene);
    /// Call it when no drag, stroke or flight is under way.
    void commit();
    void undo();
    void redo();

    void note_saved(const std::filesystem::path& path);
    /// No file holds the scene, as after a recovery.
    void note_never_saved(const std::string& name);
    /// The file now holds this scene. Undo brings the present one back.
    void note_reloaded(const Scene& scene);
    // Each of these is true once for each time that it happens.
    bool take_change_on_disk();
    bool take_need_to_autosave() { return std::exchange(needs_autosave_, false); }

private:
    [[nodiscard]] std::filesystem::file_time_type time_on_disk() const;

    Scene scene_;
    Scene original_;
    std::optional<Scene> saved_;
    UndoHistory history_;
    std::filesystem::path path_;
    std::string name_;
    std::filesystem::file_time_type seen_on_disk_;
    bool is_uncommitted_ = false;
    bool is_unsaved_ = false;
    bool needs_autosave_ = true;
};

}  // namespace virga
