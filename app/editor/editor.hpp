#pragma once

#include "app/editor/cloud_brush.hpp"
#include "app/editor/document/document.hpp"
#include "app/editor/document/settings.hpp"
#include "app/editor/scene_objects.hpp"
#include "app/editor/weather_brush.hpp"

#include <map>
#include <set>
#include "app/editor/file_queue.hpp"

namespace virga {

/// The timeline's switches.
struct Playhead {
    bool looping = false;
    /// Whether a change to a value keys it at the present frame.
    bool auto_key = false;
};

/// One key of one track.
struct KeyRef {
    std::string track;
    double time = 0;

    auto operator<=>(const KeyRef&) const = default;  // NOLINT(modernize-use-nullptr): a false alarm in clang-tidy 14
};

struct ChosenKeys {
    std::set<KeyRef> selected;
    std::vector<Track> copied;
};

/// How the scene is being looked at. None of this is saved with it.
struct Viewing {
    DebugView view = DebugView::beauty;
    Comparison comparison = Comparison::realtime_only;
    bool walking = false;
    /// The scene is as an undo or a redo left it. To put a walker on the ground now would be a new edit, which would
    /// stop the next undo from getting any farther, and drop all that could be redone.
    bool is_revisiting = false;
    bool is_newly_opened = true;
    float flight_speed = 200;  ///< m/s
    float walking_speed = 4;

    float& speed() { return walking ? walking_speed : flight_speed; }
};

enum class Tool { move, turn, resize, paint, draw, sculpt };

/// What the handles and the panel of values act on.
struct Selection {
    SceneObject object{};
    std::string section{};  ///< The id of a panel, such as "terrain", while no object is selected.

    [[nodiscard]] bool empty() const { return object.list == nullptr && section.empty(); }
    [[nodiscard]] std::string title(const Scene& scene) const;
    bool operator==(const Selection&) const = default;
};

/// Such as "Sun: Time of day".
std::string title_of_value(const Scene& scene, const std::string& key);
/// What holds a value.
Selection owner_of(const Slot& slot);

/// The scene with a range of frames, if it has none: that of its keyframes, or ten seconds from where its clock stands.
Scene with_shot_range(Scene scene, const Assets& assets);

/// Joins the document to the clock: it keeps the scene as it is at the present time, and is the one way to change it.
/// What it shows is always what an export of that time would. What the artist does is built on this, in actions/ and
/// scene_objects.hpp. None of that knows GLFW or ImGui.
class Editor {
public:
    Notices notices;
    Playhead playhead;
    Viewing viewing;
    Selection selection;
    ChosenKeys keys;
    Tool tool = Tool::move;
    WeatherBrush brush;
    CloudBrush cloud_brush;
    FileQueue files;
    Settings settings = Settings::load();

    /// `source` is where the scene came from: a preset's name, a file, or nothing. It waits for the scene's files,
    /// since there is no window yet.
    Editor(const Scene& scene, const std::string& source, double time);
    /// Starts a new document.
    void adopt(const Scene& scene, const std::string& source);

    [[nodiscard]] const Document& document() const { return document_; }
    /// With its keyframes.
    [[nodiscard]] const Scene& scene() const { return document_.scene(); }
    /// With its keyframes applied.
    [[nodiscard]] const Scene& now() const { return now_; }
    /// As much as has been read of what its files hold now.
    [[nodiscard]] const Assets& assets() const { return supply_.assets; }
    [[nodiscard]] Land land() const { return assets().land_of(now_.terrain); }
    [[nodiscard]] const std::vector<AssetFault>& file_faults() const { return supply_.faults; }
    [[nodiscard]] bool is_reading() const { return files.is_busy() || !supply_.is_whole; }
    [[nodiscard]] const Drift& drift() const { return drift_; }
    [[nodiscard]] double time() const { return time_; }
    [[nodiscard]] int frame() const { return scene().output.frame_at(time()); }
    [[nodiscard]] Shot shot(glm::ivec2 size) const {
        return {.scene = now_,
                .drift = drift_,
                .size = size,
                .view = viewing.view,
                .comparison = viewing.comparison,
                .assets = assets()};
    }
    /// The scene as a still picture of what is on screen: it opens at this moment, and holds the unkeyed changes.
    [[nodiscard]] Scene scene_on_screen() const;
    /// Nothing for a value that has no keys.
    [[nodiscard]] const Track* track(const std::string& key) const;
    [[nodiscard]] bool is_keyed(const std::string& key) const { return track(key) != nullptr; }
    /// Its key at the present frame, if it has one.
    [[nodiscard]] std::optional<KeyRef> key_here(const std::string& key) const;
    /// Changes to keyed values, made while auto-key is off. They show until they are keyed or the clock moves.
    [[nodiscard]] const std::map<std::string, Value>& unkeyed() const { return unkeyed_; }
    [[nodiscard]] bool is_playing() const { return is_playing_; }
    /// Time stands still while the path tracer gathers.
    [[nodiscard]] bool is_running() const { return is_playing_ && viewing.comparison == Comparison::realtime_only; }

    /// Makes an edit to a copy of the scene, and keeps it only if the result is consistent.
    bool edit(const std::function<void(Scene&)>& change);
    /// With auto-key on, this keys the value. Otherwise a change to what is keyed is only shown; see `unkeyed`.
    bool set(const std::string& key, const Value& value);
    void set_camera(const Camera& camera);
    /// Keys the values as they are shown, at the present frame. A changed one with no keys yet keeps its old value at
    /// the shot's start.
    bool add_keys(const std::vector<std::string>& names);
    /// Keys the unkeyed changes; with any to the camera, the whole camera.
    bool key_changes();
    void drop_changes();
    void select(Selection chosen);
    /// Ends an undo step. Call it when no drag, stroke or flight is under way.
    void commit() { document_.commit(); }
    /// For what concerns the document's file.
    void change_document(const std::function<void(Document&)>& change);
    /// Remembers a yes for later runs.
    void answer_server(const std::string& server, bool may_be_reached);
    /// Begins to look for files that have changed. Returns whether the last look has left something to read.
    bool look_at_files_again();
    void undo();
    void redo();

    /// From the end of the shot, or from outside it, play begins at its start.
    void play(bool plays);
    /// Play stops at the end of the shot, unless it loops.
    void advance(float seconds);
    void seek(double time);
    /// Pauses there.
    void go_to_frame(int frame);

private:
    [[nodiscard]] bool follows_keys(const Slot& slot) const;
    bool set_for_all_time(const std::string& key, const Value& value);
    /// Works `now` out again.
    void refresh();
    /// Of its files, if it has not yet.
    void warn();

    Document document_;
    DriftTable drifts_{Scene{}};
    Supply supply_;
    Assets warned_of_;
    std::vector<std::string> warnings_;

    std::map<std::string, Value> unkeyed_;
    bool is_playing_ = false;
    double time_ = 0;
    Scene now_;
    Drift drift_;
};

/// Its place, its angles and its lens.
std::vector<Slot> camera_slots();
/// Such as "Camera, Time of day".
std::string unkeyed_titles(const Editor& editor);

}  // namespace virga
