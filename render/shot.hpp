#pragma once

#include <algorithm>
#include <optional>
#include <tuple>

#include "render/frame/frame.hpp"
#include "render/scene/animation.hpp"

namespace virga {

/// As in View.
struct Lens {
    glm::vec2 tan_half_fov{1};
    glm::vec2 shift{0};
};

/// One moment to draw.
struct Shot {
    Scene scene;  ///< With its keyframes applied.
    Drift drift;
    glm::ivec2 size{0};
    DebugView view = DebugView::beauty;
    /// In real time, a view of the reference also advances the path tracer, which starts again when the shot changes.
    Comparison comparison = Comparison::realtime_only;
    /// The share of the width and the height, about the middle, that is the picture proper. Exposure meters that alone.
    glm::vec2 framed{1};
    /// For a final picture: draw only this part of it, and whether to keep a compositor's layers too.
    std::optional<Tile> tile{};
    bool keeps_layers = false;
    /// For a picture whose samples are of different moments, which must share one.
    std::optional<float> pre_exposure_cd_m2{};
    /// For a final picture: how many samples it will have, or as a reference how many paths, and the seed of those.
    int samples = 0;
    int seed = 0;
    /// For a real-time frame of the reference: the lookups of the medium that the tracer may make, over all pixels.
    int lookups = 1 << 21;

    /// In place of the camera's own, for a host's projection, which may be off centre.
    std::optional<Lens> lens{};
    /// For a real-time frame. Jitter is for TAA, which a linear picture does not get.
    bool is_jittered = true;
    Assets assets{};
    /// For a final picture. Real time takes the camera's motion from the frame before.
    Streaks streaks{};

    [[nodiscard]] Lighting lighting() const {
        return lighting_of(scene, brightest_glow_cd_m2(scene, assets), pre_exposure_cd_m2);
    }
    [[nodiscard]] Land land() const { return assets.land_of(scene.terrain); }

    [[nodiscard]] View whole_view() const {
        View whole = View::of(scene.camera, size, land().floor());
        if (lens) std::tie(whole.tan_half_fov, whole.shift) = std::pair(lens->tan_half_fov, lens->shift);
        return whole;
    }

    /// Gives it what its scene's files hold, and so puts the camera where its file has it.
    void attach(Assets given) {
        assets = std::move(given);
        scene.camera = camera_at(scene, assets, drift.time);
    }

    /// With no assets yet. `drifts` is the scene's.
    static Shot of(const Scene& scene, const DriftTable& drifts, double time, glm::ivec2 size,
                   DebugView view = DebugView::beauty) {
        return {scene_at(scene, time), drifts.at(time), size, view};
    }
    static Shot of(const Scene& scene, double time, glm::ivec2 size, DebugView view = DebugView::beauty) {
        return of(scene, DriftTable(scene), time, size, view);
    }
};

/// Along its keys or its file.
inline CameraMotion camera_motion(const Scene& scene, const Assets& assets, double time) {
    constexpr float moment_s = 0.01F;
    Scene moving;
    moving.interpolation = scene.interpolation;
    moving.camera = scene.camera;
    moving.camera_file = scene.camera_file;
    std::ranges::copy_if(scene.tracks, std::back_inserter(moving.tracks),
                         [](const Track& track) { return track.key.starts_with("camera."); });
    const auto camera = [&](double when) { return camera_at(scene_at(moving, when), assets, when); };
    return CameraMotion::between(camera(time - moment_s), camera(time), moment_s);
}

/// Whether two show the same moment of the same scene, however they are drawn.
inline bool same_moment(const Shot& a, const Shot& b) {
    return a.drift == b.drift && same_values(a.scene, b.scene) && size_of_change(a.scene, a.assets, b.assets) == 0;
}

}  // namespace virga
