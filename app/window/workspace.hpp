#pragma once

#include <filesystem>
#include <functional>
#include <string>

#include "app/window/frame_pacer.hpp"

namespace virga {

/// What the artist is working on, and what can be done to it. It knows neither GLFW nor ImGui.
struct Workspace {
    struct Notice {
        std::string text;
        bool is_error = false;
        float age_s = 0;
    };

    Scene scene;
    std::filesystem::path path;  ///< Empty until the scene is a file.
    Drift drift;
    bool playing = true;
    DebugView view = DebugView::beauty;
    Comparison comparison = Comparison::realtime_only;
    float flight_speed = 200;  ///< m/s
    Notice notice;
    FramePacer pacer;

    /// Runs an action. If it fails, the reason becomes the notice and the result is false.
    bool attempt(const std::function<void()>& action);
    /// Makes an edit to a copy of the scene, and keeps it only if the result is consistent.
    bool edit(const std::function<void(Scene&)>& change);

    bool open(const std::string& source);
    bool save(const std::filesystem::path& destination);
    void save_screenshot(const Renderer& renderer);
    void advance(float seconds);

    [[nodiscard]] Shot shot(glm::ivec2 size) const { return {scene_at(scene, drift.time), drift, size, view, comparison}; }
    /// Time stands still while the path tracer gathers.
    [[nodiscard]] bool is_running() const { return playing && comparison == Comparison::realtime_only; }
    [[nodiscard]] bool has_notice() const { return !notice.text.empty() && notice.age_s < (notice.is_error ? 12.0F : 4.0F); }
    [[nodiscard]] bool is_keyed(const std::string& key) const;

private:
    void announce(const std::string& text);
};

}  // namespace virga
