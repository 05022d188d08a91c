// What every pass of one frame has in common.
#pragma once

#include "render/assets/assets.hpp"
#include "render/frame/debug_view.hpp"
#include "render/frame/inputs.hpp"
#include "render/frame/view.hpp"
#include "render/scene/celestial.hpp"
#include "render/scene/drift.hpp"

namespace virga {

/// In a loop, or against a mountain, clouds blow through what stands still. That ages their cached maps as fast as
/// this.
inline constexpr double metres_per_life = 2000;

/// The paths that a frame of the reference traces through the fog, for each pixel.
struct FogPaths {
    int first = 0;
    int count = 1;
    int kept = 0;  ///< Earlier ones, which these are averaged with.
};

/// The frame before, whose results this one may reproject.
struct History {
    View view;
    Drift drift;
    float trust = 0;    ///< From 0, after a cut, to 1.
    float gain = 1;     ///< Brings its light to this one's pre-exposure.
    float seconds = 0;  ///< Since then, on the viewer's clock.
};

/// How fast something is being edited.
struct Edits {
    float pace = 0;  ///< From 0, at rest, to 1 in a slider's drag.
    /// The share of each cached map, such as a shadow map, that is to be drawn again in this frame.
    float refresh_share = 1;
};

/// What the key light's motion asks of the shadow maps and the light volume; see LightTracker.
struct LightRefresh {
    float share = 0;  ///< Of each, to be drawn again in this frame.
    int divisor = 1;  ///< Of their widths in texels.
    float lags = 0;   ///< The light's turn in this frame, over the angle by which they may lag.
};

/// Which of a picture's samples a frame takes.
struct Sampling {
    int index = 0;
    /// Of the final picture that this is one sample of, if they are all of one moment; or 0.
    int count = 0;
    /// In real time each pixel is traced once in sixteen frames, so the clouds' jitter moves on more slowly than the
    /// view's.
    glm::vec2 cloud_jitter_px{0};
    glm::ivec2 ray_offset{0};  ///< The pixel of each block whose cloud ray is marched.
    FogPaths fog_paths{};
};

/// What draws a falling drop out into a streak.
struct Streaks {
    CameraMotion camera{};
    std::optional<float> seconds{};  ///< One sample's share of an open shutter, in place of `drops.exposure`.
};

/// What the picture is to show. See Shot.
struct Wanted {
    DebugView view = DebugView::beauty;
    Comparison comparison = Comparison::realtime_only;
    glm::vec2 framed{1};
    bool keeps_layers = false;
};

struct Frame {
    const Scene& scene;
    const Assets& assets;
    Lighting lighting;
    View view;
    Drift drift;
    History history;
    Wanted wanted;
    /// A real-time frame spreads work over time; a sample of a final picture does it all at once, and keeps no history.
    bool realtime = false;
    /// Whether its displayed picture will be averaged with those before it.
    bool has_taa = false;
    /// Whether this is the view from under the water, for its planar reflection.
    bool is_reflection = false;
    Sampling sampling{};
    Streaks streaks{};
    Edits edits{};
    Edits layer_edits{};  ///< To the cloud layers alone.
    LightRefresh light_refresh{};
    HostInputs host{};
    /// From `frame_inputs`.
    gl::Inputs inputs{};

    [[nodiscard]] Land land() const { return assets.land_of(scene.terrain); }
    [[nodiscard]] Drift lap() const { return Drift::lap(scene); }
    /// Whether moonlight and the stars are worth drawing.
    [[nodiscard]] bool is_night() const { return lighting.sun.direction.y < 0.02F; }
    /// The shadow maps and the light volume take turns at their slow refresh.
    [[nodiscard]] bool is_shadows_turn() const { return sampling.index % 2 == 1; }
    /// The share of each shadow map to draw again, for edits and for the light.
    [[nodiscard]] float shadow_share() const { return std::max(edits.refresh_share, light_refresh.share); }
    [[nodiscard]] float loop_share() const { return static_cast<float>(share_of_loop(scene, drift.time)); }
    /// How far a layer's clouds have been carried since the previous frame.
    [[nodiscard]] glm::dvec2 moved_m(std::size_t layer) const;
    /// The share of a lifetime by which they have changed, likewise.
    [[nodiscard]] double lived(std::size_t layer) const;
};

/// The blocks of uniforms.hpp and froxel_grid.hpp, the blue noise, and the switches that all subjects share.
gl::Inputs frame_inputs(const Frame& frame, const gl::Texture& blue_noise);

/// The pixel of each 4x4 block whose turn it is in frame `index`. In Bayer's order, each is far from those just before
/// it.
glm::ivec2 bayer_offset(int index);

gl::Texture load_blue_noise();

}  // namespace virga
