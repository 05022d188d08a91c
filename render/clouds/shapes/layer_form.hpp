#pragma once

#include "render/frame/frame.hpp"

namespace virga::glsl {

/// Per tile of shape noise.
inline constexpr double broad_repeats = 0.33;

/// The bottom and the top of scud, as shares of the base's altitude.
inline constexpr glm::vec2 scud_levels{0.6F, 0.95F};

/// What is compiled in for one layer alone, as bits.
enum LayerFeature { anvils = 1, shaped_profile = 2, fronts = 4, turrets = 8, scud = 16, upslope = 32 };

/// How a layer's rain or snow looks from afar.
struct Shafts {
    float heaviest = 0;  ///< An extinction.
    float curve = 0;     ///< Their slant grows by this on the way to sea level.
    float stretch = 0;   ///< Of the noise's height, which makes it streaks.
    float lightest = 0;  ///< Between the curtains, as a share of the heaviest.
};

/// How a layer's weather map and noise lie under the camera, and the sizes of its clouds' forms. Lengths are in metres.
struct LayerForm {
    int layer = 0;           ///< Its place among the scene's layers.
    float peak_density = 1;  ///< Of its tops, relative to the extinction.
    float rain_density = 1;  ///< The most that rain makes it, likewise.
    Shafts shafts{};
    float taper = 0;  ///< How far the sides draw in for each metre of height.
    float cloud_size = 0;
    glm::vec2 map_origin{0};  ///< The map coordinate under the camera.
    glm::vec2 lean{0};
    float noise_size = 0;  ///< Across a tile of shape noise.
    glm::mat3 to_noise{1};
    glm::vec3 shape_origin{0};
    glm::vec3 detail_origin{0};
    glm::vec3 broad_origin{0};
    glm::mat3 to_fibres{1};  ///< To a space that is drawn out along the wind.
    glm::vec3 fibre_origin{0};
    // How far one loop carries the shape noise, the detail and the fibres; see frame/looped_noise.glsl.
    glm::vec3 shape_lap{0};
    glm::vec3 detail_lap{0};
    glm::vec3 fibre_lap{0};
    float billow_depth = 0;
    float relief = 1;
    float base_swing = 0;
    glm::mat3 waves{0};  ///< For each: its wave numbers east and south, and its phase under the camera.
    float bend = 0;      ///< The farthest that they move the map, in maps.
    float near_stride = 0;
    float turrets = 1;  ///< Across the map.
    float turret_cell = 1;
    float cloud_in_cells = 1;
    float thickness_in_cells = 1;
    // Reciprocals, which a GPU would otherwise work out and then hold in a register for each ray.
    float per_map = 0;
    float per_cloud_size = 0;
    float per_thickness = 0;
    float per_noise_size = 0;
    float per_billow_depth = 0;
    float per_turret_cell = 0;
    glm::vec4 to_fronts{0};  ///< The first axis of the map of fronts, per metre, and its coordinate under the camera.
    // Its map of what the land does to it: the place among the footprints, and the coordinates, as in terrain.glsl.
    float upslope_layer = 0;
    glm::vec2 land_origin{0};
    float per_land = 0;
    float land_warp = 0;
};

/// The layers that a pass's media belong to.
struct LayerUniforms {
    std::array<CloudLayer, max_cloud_layers> layers{};
    std::array<LayerForm, max_cloud_layers> forms{};
};

}  // namespace virga::glsl

namespace virga {

/// What follows from one layer's parameters at one moment; see clouds/shapes/layer.glsl.
struct LayerState {
    std::size_t index = 0;
    CloudLayer parameters{};
    glsl::LayerForm form{};

    float bottom_m = 0;
    float top_m = 0;
    float peak_density = 1;  ///< Relative to the layer's extinction, where it rains too.
    float boiled_m = 0;      ///< How far its billows have risen through it since the previous frame.
};

/// Bits of LayerFeature.
int features_of(const CloudLayer& layer);

LayerState layer_state(const Frame& frame, std::size_t index);

}  // namespace virga
