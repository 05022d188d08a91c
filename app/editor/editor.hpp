#pragma once

#include "app/editor/document.hpp"
#include "app/editor/scene_objects.hpp"
#include "app/editor/settings.hpp"
#include "app/editor/volume_loader.hpp"
#include "app/editor/weather_brush.hpp"

namespace virga {

/// The clock of the timeline.
struct Playhead {
    bool playing = true;
    bool looping = false;
    float duration_s = 20;
};

/// How the scene is being looked at. None of this is saved with it.
struct Viewing {
    DebugView view = DebugView::beauty;
    Comparison comparison = Comparison::realtime_only;
    bool walking = false;
    float flight_speed = 200;  ///< m/s
    float walking_speed = 4;

    float& speed() { return walking ? walking_speed : flight_speed; }
};

enum class Tool { move, turn, resize, paint };

/// What the handles and the panel of values act on.
struct Selection {
    SceneObject object{};
    std::string section{};  ///< Such as "terrain", while no object is selected.
};

/// Joins the document to the clock: it keeps the scene as it is at the present time, and is the one way to change it.
/// What the artist does is built on this, in scene_files.hpp, imports.hpp, sky_edits.hpp and scene_objects.hpp. None of
/// them knows GLFW or ImGui.
class Editor {
public:
    Notices notices;
    Playhead playhead;
    Viewing viewing;
    Selection selection;
    Tool tool = Tool::move;
    WeatherBrush brush;
    VolumeLoader volumes;
    Settings settings = Settings::load();
    /// After changing its scene other than through `edit`, call `refresh`.
    Document document;

    /// `source` is where the scene came from: a preset's name, a file, or nothing.
    Editor(const Scene& scene, const std::string& source, double time);
    /// Starts a new document.
    void adopt(const Scene& scene, const std::string& source);

    /// With its keyframes.
    [[nodiscard]] const Scene& scene() const { return document.scene(); }
    /// With its keyframes applied, and its volumes' voxels.
    [[nodiscard]] const Scene& now() const { return now_; }
    [[nodiscard]] const Drift& drift() const { return drift_; }
    [[nodiscard]] Shot shot(glm::ivec2 size) const { return {now_, drift_, size, viewing.view, viewing.comparison}; }
    [[nodiscard]] bool is_keyed(const std::string& key) const;
    /// Time stands still while the path tracer gathers.
    [[nodiscard]] bool is_running() const {
        return playhead.playing && viewing.comparison == Comparison::realtime_only;
    }

    /// Makes an edit to a copy of the scene, and keeps it only if the result is consistent.
    bool edit(const std::function<void(Scene&)>& change);
    /// Changing a keyed value pauses, and keys it at this moment.
    bool set(const std::string& key, const Value& value);
    void add_key(const std::string& key);
    void set_camera(const Camera& camera);
    void undo();
    void redo();

    void advance(float seconds);
    void seek(double time);
    /// Works `now` out again.
    void refresh();

private:
    void place_arrived_volume();

    Scene now_;
    Drift drift_;
};

}  // namespace virga
