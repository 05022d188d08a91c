// What every pass of one frame has in common.
#pragma once

#include "render/inputs.hpp"
#include "render/post/debug_view.hpp"
#include "render/scene/animation.hpp"
#include "render/scene/celestial.hpp"

namespace virga {

/// In pixels, from the bottom left.
struct Tile {
    glm::ivec2 origin{0};
    glm::ivec2 size{0};
};

struct View {
    glm::dvec3 position{0};
    glm::mat3 basis{1};
    glm::vec2 tan_half_fov{1};
    glm::vec2 shift{0};
    glm::ivec2 size{0};
    glm::ivec2 origin{0};
    glm::vec2 jitter_px{0};
    /// The width of the whole picture as a share of a normal lens's, if it is narrower.
    float narrowing = 1;

    static View of(const Camera& camera, glm::ivec2 size);
    /// A part of this view's picture, which may reach beyond its edges.
    [[nodiscard]] View window(const Tile& tile) const;
    [[nodiscard]] glm::vec3 direction(glm::vec2 uv) const;
    /// Whether a direction is in the picture, or within about `margin` radians of it.
    [[nodiscard]] bool may_show(glm::vec3 way, float margin) const;

    [[nodiscard]] glm::dvec2 ground_position() const { return {position.x, position.z}; }
    /// A point of the scene as shaders see it: from sea level under the camera.
    [[nodiscard]] glm::vec3 to_local(glm::dvec3 point) const { return point - glm::dvec3(position.x, 0, position.z); }
};

/// The paths that a frame of the reference traces through the fog, for each pixel.
struct FogPaths {
    int first = 0;
    int count = 1;
    int kept = 0;  ///< Earlier ones, which these are averaged with.
};

struct Frame {
    const Scene& scene;
    Lighting lighting;
    View view;
    View previous_view;
    Drift drift;
    Drift previous_drift;
    /// A real-time frame spreads work over time; a sample of a final picture does it all at once, and keeps no history.
    bool realtime = false;
    int index = 0;
    /// Of the final picture that this is one sample of, if they are all of one moment; or 0.
    int samples = 0;
    /// From 0, after a cut, to 1.
    float history_trust = 0;
    /// The share of each slow map that edits ask to be drawn again in this frame.
    float refresh_share = 1;
    float seconds = 0;  ///< Since the previous frame, on the viewer's clock.
    /// In real time each pixel is traced once in sixteen frames, so the clouds' jitter moves on more slowly than the
    /// view's.
    glm::vec2 cloud_jitter_px{0};
    DebugView shown = DebugView::beauty;
    bool keeps_layers = false;
    Comparison comparison = Comparison::realtime_only;
    FogPaths fog_paths{};
    /// Whether this is the view from under the water, for its reflection.
    bool is_mirrored = false;
    /// The scene's parameters under their own keys, the views and the lights.
    gl::Inputs inputs{};

    /// Whether moonlight and the stars are worth drawing.
    [[nodiscard]] bool is_night() const { return lighting.sun.direction.y < 0.02F; }
    /// The shadow maps and the light volume take turns at their slow refresh.
    [[nodiscard]] bool is_shadows_turn() const { return index % 2 == 1; }
    /// The share of a lifetime that a layer's clouds have aged since the previous frame.
    [[nodiscard]] double lived(std::size_t layer) const {
        return std::abs(drift.lives.at(layer) - previous_drift.lives.at(layer));
    }
};

/// As the View of lib/view.glsl.
void bind_view(gl::Bindings& bindings, const std::string& name, const View& view);

gl::Inputs frame_inputs(const Frame& frame, const gl::Texture& blue_noise);

/// Binds one item of a list, each parameter as `prefix` and its name. A choice is bound as its index.
void bind_item(gl::Bindings& bindings, const std::string& prefix, const Scene& scene, std::string_view list,
               std::size_t item);

/// Binds a box or an ellipsoid as the Solid of lib/solid.glsl.
void bind_solid(gl::Bindings& bindings, const std::string& name, const View& view, Shape shape, glm::vec3 position,
                glm::vec3 size, glm::vec3 rotation);

gl::Texture load_blue_noise();

inline glm::ivec2 divide_up(glm::ivec2 size, int divisor) {
    return (size + divisor - 1) / divisor;
}

}  // namespace virga
