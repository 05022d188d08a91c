#pragma once

#include <optional>
#include <tuple>

#include "render/frame/frame.hpp"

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

    [[nodiscard]] View whole_view() const {
        View whole = View::of(scene.camera, size);
        if (lens) std::tie(whole.tan_half_fov, whole.shift) = std::pair(lens->tan_half_fov, lens->shift);
        return whole;
    }

    static Shot of(const Scene& scene, double time, glm::ivec2 size, DebugView view = DebugView::beauty) {
        return {scene_at(scene, time), drift_at(scene, time), size, view};
    }
};

}  // namespace virga
