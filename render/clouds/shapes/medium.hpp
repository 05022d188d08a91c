#pragma once

#include "render/assets/voxel_grid.hpp"
#include "render/clouds/optics/weather_optics.hpp"
#include "render/clouds/shapes/layer_form.hpp"

namespace virga {

/// Anything with a density: a layer's cloud, its rain, the placed clouds or the volumes. See clouds/shapes/medium.glsl.
struct Medium {
    std::string_view kind;              ///< Its file in shaders/clouds/media/.
    const LayerState* layer = nullptr;  ///< If it belongs to a layer.
    const gl::Inputs* own = nullptr;    ///< What else its file reads.
    std::size_t shadow = 0;             ///< The shadow map that holds it.
    float bottom_m = 0;                 ///< The shell that holds all of it.
    float top_m = 0;
    std::optional<Bounds> bounds{};  ///< If it does not go round the planet. They drift with it.
    /// If rays may skip all that is outside it: the least and the greatest metres east and south of the camera.
    std::optional<glm::vec4> ground_box{};
    float peak_extinction = 0;   ///< Per metre. No point has more.
    float usual_extinction = 0;  ///< Well inside it.
    float cover = 1;             ///< About what share of the ground it stands over, within any bounds.
    float albedo = 1;            ///< No point has less.
    bool albedo_varies = false;
    Particles particles = Particles::plain;
    glm::dvec2 drift_m{0};
    glm::vec2 moved_m{0};  ///< Since the previous frame.
    double lived = 0;      ///< The share of a lifetime, likewise.

    /// No two of a scene's media have the same.
    [[nodiscard]] std::pair<std::size_t, std::string_view> identity() const { return {shadow, kind}; }
    [[nodiscard]] bool is_rain() const { return kind == "rain"; }
    [[nodiscard]] bool is_grown() const { return kind == "grown"; }
    [[nodiscard]] float thickness_m() const { return top_m - bottom_m; }
    /// How much it can do to the light: its peak optical depth, times its cover.
    [[nodiscard]] float bulk() const { return peak_extinction * thickness_m() * cover; }
};

}  // namespace virga
