#pragma once

#include <filesystem>
#include <functional>
#include <string>

#include "app/volumes/volume_library.hpp"
#include "app/window/frame_pacer.hpp"
#include "app/window/settings.hpp"
#include "app/window/undo_history.hpp"

namespace virga {

/// The scene that the artist is working on, its file, its past and its clock. It knows neither GLFW nor ImGui.
class Workspace {
public:
    struct Notice {
        std::string text;
        bool is_error = false;
        float age_s = 0;
    };

    /// A value that is being typed into a panel.
    struct Typing {
        unsigned field = 0;
        std::string text{};
        std::string key{};
    };

    // How the scene is being looked at. None of this is saved with it.
    bool playing = true;
    bool looping = false;
    float duration_s = 20;
    DebugView view = DebugView::beauty;
    Comparison comparison = Comparison::realtime_only;
    bool walking = false;
    float flight_speed = 200;  ///< m/s
    float walking_speed = 4;
    Notice notice;
    Typing typing;
    FramePacer pacer;
    Settings settings;

    /// `source` is where the scene came from: a preset's name, a file, or nothing.
    Workspace(const Scene& scene, const std::string& source, double time);

    /// With its keyframes.
    [[nodiscard]] const Scene& scene() const { return scene_; }
    /// With its keyframes applied, and its volumes' voxels.
    [[nodiscard]] const Scene& now() const { return now_; }
    /// As it was opened.
    [[nodiscard]] const Scene& original() const { return original_; }
    [[nodiscard]] const Drift& drift() const { return drift_; }
    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    [[nodiscard]] Shot shot(glm::ivec2 size) const { return {now_, drift_, size, view, comparison}; }
    float& speed() { return walking ? walking_speed : flight_speed; }
    [[nodiscard]] bool is_unsaved() const { return unsaved_; }
    [[nodiscard]] bool is_keyed(const std::string& key) const;
    /// Time stands still while the path tracer gathers.
    [[nodiscard]] bool is_running() const { return playing && comparison == Comparison::realtime_only; }
    [[nodiscard]] bool has_notice() const {
        return !notice.text.empty() && notice.age_s < (notice.is_error ? 12.0F : 4.0F);
    }
    [[nodiscard]] const VolumeLibrary& volumes() const { return volumes_; }
    VolumeLibrary& volumes() { return volumes_; }
    [[nodiscard]] const UndoHistory& history() const { return history_; }

    /// Runs an action. If it fails, the reason becomes the notice and the result is false.
    bool attempt(const std::function<void()>& action);
    void announce(const std::string& text);
    /// Makes an edit to a copy of the scene, and keeps it only if the result is consistent.
    bool edit(const std::function<void(Scene&)>& change);
    /// Changing a keyed value pauses, and keys it at this moment.
    bool set(const std::string& key, const Value& value);
    void add_key(const std::string& key);
    void set_camera(const Camera& camera);
    /// Reads the file, and then adds it in front of the camera.
    void add_volume(const std::string& file);
    /// Points every volume that names `lost` at `found`, or at the sequence that `found` is part of.
    bool relink_volume(const std::string& lost, const std::string& found);
    /// At its own size, on the ground in front of the camera or else in the air.
    bool add_model(const std::string& file, Renderer& renderer);
    bool relink_model(const std::string& lost, const std::string& found);
    /// Makes it the terrain, and takes the camera to where it shows.
    bool use_height_map(const std::string& file);
    /// The list whose last item has come from a file since the last call, or nothing.
    const ParameterList* take_arrival() { return std::exchange(arrived_in_, nullptr); }
    /// Ends an undo step. Call it when no drag, stroke or flight is under way.
    void commit();
    void undo();
    void redo();

    bool open(const std::string& source);
    bool recover(const std::filesystem::path& autosave);
    bool save(const std::filesystem::path& destination);
    /// A copy, with copies of its files.
    bool pack(const std::filesystem::path& destination);
    void save_screenshot(Renderer& renderer);
    /// Reloads a file that has changed on disk, and autosaves. Returns whether there is something new to show.
    bool tend_files();

    /// Notices volume files that have changed. Returns whether there is something new to show.
    bool tend_volumes();

    void advance(float seconds);
    void seek(double time);

private:
    void adopt(const Scene& scene, const std::string& source);
    void show(const Scene& scene);
    /// An animation is saved from its start; a still scene as it stands.
    [[nodiscard]] Scene scene_to_save() const;
    void update_now();
    void attach_volumes();
    void place_arrived_volume();
    [[nodiscard]] std::filesystem::file_time_type time_on_disk() const;

    Scene scene_;
    Scene now_;
    Scene original_;
    Scene saved_;
    UndoHistory history_;
    Drift drift_;
    VolumeLibrary volumes_;
    std::optional<CloudVolume> arriving_;
    const ParameterList* arrived_in_ = nullptr;
    std::filesystem::path path_;
    std::filesystem::file_time_type seen_on_disk_;
    bool uncommitted_ = false;
    bool unsaved_ = false;
    bool needs_autosave_ = false;
};

}  // namespace virga
