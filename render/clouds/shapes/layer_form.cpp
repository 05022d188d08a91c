#include "render/clouds/shapes/layer_form.hpp"

#include <algorithm>
#include <glm/common.hpp>
#include <glm/matrix.hpp>

#include "render/clouds/noise/cloud_noise.hpp"
#include "render/clouds/shapes/billow_noise.hpp"
#include "render/clouds/weather/weather_layout.hpp"
#include "render/clouds/weather/weather_uniforms.hpp"
#include "render/scene/orientation.hpp"
#include "render/terrain/terrain_uniforms.hpp"

namespace virga {
namespace {

/// A downpour of 50 mm an hour leaves a visibility of about 1 km, and heavy snow one of 200 m. Snow falls slowly, so
/// the wind bends its shafts more, and stirs them.
constexpr glsl::Shafts rain_shafts{.heaviest = 4e-3F, .curve = 1.5F, .stretch = 0.1F, .lightest = 0.05F};
constexpr glsl::Shafts snow_shafts{.heaviest = 2e-2F, .curve = 5, .stretch = 0.3F, .lightest = 0.2F};

/// Where the layer's own coordinates stand under the camera. All offsets are wrapped from this, in double precision.
glm::dvec2 layer_origin(const Frame& frame, std::size_t index) {
    return frame.view.ground_position() - frame.drift.layers_m.at(index) -
           glm::dvec2(frame.scene.clouds.layers[index].offset);
}

void place_weather(glsl::LayerForm& form, const Frame& frame, std::size_t index) {
    const CloudLayer& layer = frame.scene.clouds.layers[index];
    const double map_size = weather_map_size(layer);
    const glm::dvec2 origin = layer_origin(frame, index);
    form.per_map = static_cast<float>(1 / map_size);
    form.cloud_size = static_cast<float>(map_size / clouds_across_map(layer));
    form.per_cloud_size = 1 / form.cloud_size;
    form.turrets = static_cast<float>(turrets_across_map(layer));
    form.turret_cell = static_cast<float>(map_size / form.turrets);
    form.per_turret_cell = 1 / form.turret_cell;
    form.cloud_in_cells = form.cloud_size / form.turret_cell;
    form.thickness_in_cells = layer.thickness / form.turret_cell;
    form.map_origin = glm::vec2(glm::fract(origin / map_size + 0.5));

    for (int i = 0; i < 3; ++i) {
        const glm::dvec2 per_metre = weather_wave_numbers.at(static_cast<std::size_t>(i)) / map_size;
        form.waves[i] = glm::vec3(per_metre, glm::fract(glm::dot(per_metre, origin) + weather_wave_phase));
    }
    form.bend = is_bent(layer) ? static_cast<float>(weather_bend) : 0.0F;
}

/// The map of fronts is centred on the layer's origin, and turned by its seed.
void place_fronts(glsl::LayerForm& form, const Frame& frame, std::size_t index) {
    constexpr double map_width_m = 2600e3;
    const double turn = 2.4 * frame.scene.clouds.layers[index].seed;
    const glm::dvec2 east = glm::dvec2(std::cos(turn), std::sin(turn)) / map_width_m;
    const glm::dvec2 origin = layer_origin(frame, index);
    form.to_fronts =
        glm::vec4(east, glm::fract(glm::dvec2(glm::dot(east, origin), east.x * origin.y - east.y * origin.x) + 0.5));
}

void place_land(LayerState& state, const Frame& frame) {
    const Land land = frame.land();
    const glm::dvec2 under_camera = frame.view.ground_position() - glm::dvec2(land.terrain.offset);
    const double width_m =
        land.map != nullptr ? std::max(land.placed().size_m.x, land.placed().size_m.y) : glsl::terrain_tile;
    state.form.upslope_layer = static_cast<float>(frame.scene.clouds.layers.size() + state.index);
    state.form.land_origin = land.map != nullptr ? under_camera / width_m : glm::fract(under_camera / width_m);
    state.form.per_land = static_cast<float>(1 / width_m);
    state.form.land_warp = land.map != nullptr ? 1 : 0;

    constexpr float rounding_m = 100;
    const CloudLayer& layer = state.parameters;
    state.bottom_m -= layer.upslope * glsl::upslope_sag_m;
    state.top_m += layer.upslope * glsl::upslope_riding * (std::max(land.top() - layer.base, 0.0F) + rounding_m);
}

/// Flattens the noise, and shears it and draws it out to the east. The wind may turn, which would make it swim.
glm::dmat3 layered_space(const CloudLayer& layer) {
    constexpr double flattening = 0.8;
    constexpr double drawing_out = 0.5;
    constexpr double shear = 0.7;
    const glm::dvec3 along(1, 0, 0);
    const glm::dvec3 up(0, 1, 0);
    return glm::dmat3(1) + double{layer.layering} *
                               (flattening * glm::outerProduct(up, up) - drawing_out * glm::outerProduct(along, along) +
                                shear * glm::outerProduct(along, up));
}

void place_noise(glsl::LayerForm& form, const Frame& frame, std::size_t index, float noise_size_m,
                 glm::dvec2 downwind) {
    constexpr double fibre_stretch = 9;
    const CloudLayer& layer = frame.scene.clouds.layers[index];
    const glm::dvec2 origin = layer_origin(frame, index);
    const glm::dvec3 shift = glm::dvec3(0.37, 0.61, 0.83) * static_cast<double>(layer.seed);
    const auto origin_in = [&](const glm::dmat3& space, double risen) {
        return glm::vec3(glm::fract(space * glm::dvec3(origin.x, -risen, origin.y) + shift));
    };
    const double risen = risen_m(frame.drift.evolution_m, frame.drift.lives.at(index) + layer.age, noise_size_m);
    const glm::dvec2 lap_m = frame.lap().layers_m.at(index);
    const double risen_in_lap = risen_m(frame.lap().evolution_m, frame.lap().lives.at(index), noise_size_m);
    const glm::dmat3 to_noise = glm::dmat3(noise_tilt()) * layered_space(layer) / double{noise_size_m};
    form.noise_size = noise_size_m;
    form.per_noise_size = 1 / noise_size_m;
    form.to_noise = glm::mat3(to_noise);
    form.shape_origin = origin_in(to_noise, risen);
    form.detail_origin = origin_in(to_noise * glsl::detail_repeats, risen * glsl::detail_rise);
    form.broad_origin = origin_in(to_noise * glsl::broad_repeats, risen);
    form.shape_lap = to_noise * glm::dvec3(lap_m.x, risen_in_lap, lap_m.y);
    form.detail_lap = to_noise * glsl::detail_repeats * glm::dvec3(lap_m.x, risen_in_lap * glsl::detail_rise, lap_m.y);

    // Ice is drawn out along the wind: an anvil's by stretching the noise, and a sheet's in its own map.
    const glm::dvec3 along(downwind.x, 0, downwind.y);
    const glm::dmat3 to_fibres =
        is_ice(layer.type)
            ? glm::transpose(glm::dmat3(along, {-along.z, 0, along.x}, glm::dvec3(0))) /
                  (traits_of(layer.type).medium == "cirrocumulus" ? 12.0 * noise_size_m : noise_size_m)
            : to_noise * 2.0 * (glm::dmat3(1) - glm::outerProduct(along, along) * (1 - 1 / fibre_stretch));
    form.to_fibres = glm::mat3(to_fibres);
    form.fibre_origin = origin_in(to_fibres, 0);
    form.fibre_lap = to_fibres * glm::dvec3(lap_m.x, 0, lap_m.y);
}

/// With the same optical depth; see TypeTraits::fill.
CloudLayer filled_part(CloudLayer layer) {
    const float fill = traits_of(layer.type).fill;
    layer.base += (1 - fill) / 2 * layer.thickness;
    layer.thickness *= fill;
    layer.extinction /= fill;
    return layer;
}

}  // namespace

int features_of(const CloudLayer& layer) {
    const bool shaped = layer.lower_profile != glm::vec3(0) || layer.upper_profile != glm::vec3(0);
    return (has_anvils(layer.type) ? glsl::anvils : 0) | (has_turrets(layer.type) ? glsl::turrets : 0) |
           (shaped ? glsl::shaped_profile : 0) | (layer.fronts > 0 ? glsl::fronts : 0) |
           (is_billowy(layer.type) && layer.scud > 0 ? glsl::scud : 0) |
           (is_billowy(layer.type) && layer.upslope > 0 ? glsl::upslope : 0);
}

LayerState layer_state(const Frame& frame, std::size_t index) {
    CloudLayer layer = filled_part(frame.scene.clouds.layers.at(index));
    if (!frame.scene.terrain.enabled) layer.upslope = 0;
    const TypeTraits& traits = traits_of(layer.type);
    const bool heaped = is_billowy(layer.type);
    // Wider clouds have larger billows, though not in proportion.
    const float billow_scale = std::sqrt(layer.size);
    const float noise_size_m = traits.noise_size_m * billow_scale;
    const float billow_depth_m = std::max(traits.billow_depth_m * billow_scale * layer.billows, 1.0F);
    const float base_swing_m = heaped ? layer.base_variation * std::min(0.15F * layer.thickness, 200.0F) : 0;
    const float margin_m = heaped ? 0.4F * billow_depth_m + 0.03F * noise_size_m : 0;
    const glm::dvec2 wind = downwind(frame.drift.shape_direction(frame.scene, index));

    const float rain_density = can_rain(layer, frame.assets) ? 2 : 1;

    LayerState state{.index = index,
                     .parameters = layer,
                     .form = {.layer = static_cast<int>(index),
                              .peak_density = traits.peak_density,
                              .rain_density = rain_density,
                              .shafts = layer.precipitation_kind == PrecipitationKind::snow ? snow_shafts : rain_shafts,
                              .taper = traits.taper,
                              .lean = glm::vec2(wind) * layer.shear,
                              .billow_depth = billow_depth_m,
                              .relief = traits.relief,
                              .base_swing = base_swing_m,
                              .near_stride = near_stride_m(noise_size_m),
                              .per_thickness = 1 / layer.thickness,
                              .per_billow_depth = 1 / billow_depth_m},

                     .bottom_m = layer.base - base_swing_m - 0.7F * margin_m,
                     .top_m = layer.base + layer.thickness + base_swing_m + margin_m,
                     .peak_density = std::max(traits.peak_density, rain_density),
                     .boiled_m = static_cast<float>(frame.lived(index) * noise_tiles_per_life * noise_size_m)};
    place_weather(state.form, frame, index);
    place_fronts(state.form, frame, index);
    place_noise(state.form, frame, index, noise_size_m, wind);
    if ((features_of(layer) & glsl::upslope) != 0) place_land(state, frame);
    if ((features_of(layer) & glsl::scud) != 0)
        state.bottom_m = std::min(state.bottom_m, glsl::scud_levels.x * layer.base);
    return state;
}

}  // namespace virga
