#include "render/clouds/layer_form.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <glm/common.hpp>
#include <glm/matrix.hpp>

#include "render/clouds/type_traits.hpp"
#include "render/clouds/weather_layout.hpp"
#include "render/scene/orientation.hpp"

namespace virga {
namespace {

/// How far billows rise in a lifetime: about 1 m/s in cumulus.
constexpr double noise_tiles_per_life = 0.3;

/// Where the layer's own coordinates stand under the camera. All offsets are wrapped from this, in double precision.
glm::dvec2 layer_origin(const Frame& frame, std::size_t index) {
    return frame.view.ground_position() - frame.drift.layers_m.at(index) -
           glm::dvec2(frame.scene.clouds.layers[index].offset);
}

void bind_weather(gl::Bindings& values, const Frame& frame, std::size_t index, double cloud_size_m) {
    const CloudLayer& layer = frame.scene.clouds.layers[index];
    const double map_size = weather_map_size(layer);
    const glm::dvec2 origin = layer_origin(frame, index);
    const double cells = std::clamp(std::round(map_size / cloud_size_m), 2.0, 3.0 * generated_cells);
    values["shape.cells"] = static_cast<float>(cells);
    values["shape.map_size"] = values["form.map_size"] = static_cast<float>(map_size);
    values["form.cloud_size"] = static_cast<float>(map_size / cells);
    values["form.map_origin"] = glm::vec2(glm::fract(origin / map_size + 0.5));

    glm::mat3 waves{};
    for (int i = 0; i < 3; ++i) {
        const glm::dvec2 per_metre = weather_wave_numbers.at(static_cast<std::size_t>(i)) / map_size;
        waves[i] = glm::vec3(per_metre, glm::fract(glm::dot(per_metre, origin) + weather_wave_phase));
    }
    values["form.waves"] = waves;
    values["form.bend"] = is_bent(layer) ? static_cast<float>(weather_bend) : 0.0F;
}

/// A clock for weather/life.glsl. The whole generations are kept apart, so that the fraction stays exact.
void bind_clock(gl::Bindings& values, const std::string& name, double generations) {
    constexpr double period = 1 << 20;
    values[name + ".generation"] = static_cast<int>(std::fmod(std::floor(generations), period));
    values[name + ".fraction"] = static_cast<float>(glm::fract(generations));
    // All places start in step, which leaves a layer's first sky the same with a lifetime as without.
    values[name + ".spread"] = static_cast<float>(std::tanh(std::abs(generations)));
}

void bind_life(gl::Bindings& values, double lives) {
    // A cloud shows for a little over one generation of its pattern, and its thermals come and go faster.
    constexpr double clouds_per_life = 1.15;
    constexpr double thermals_per_life = 2.3;
    constexpr double anvil_lag = 0.12;
    bind_clock(values, "cloud_clock", lives * clouds_per_life);
    bind_clock(values, "thermal_clock", lives * thermals_per_life);
    bind_clock(values, "anvil_clock", (lives - anvil_lag * std::tanh(lives)) * clouds_per_life);
}

/// A map's whole number of waves that comes nearest to so many for each cloud, along a bearing.
glm::vec2 wave_numbers(float bearing, float per_cloud, const gl::Bindings& values) {
    return glm::round(glm::vec2(downwind(bearing)) * per_cloud * std::get<float>(values.at("shape.cells")));
}

void bind_rows(gl::Bindings& values, const CloudLayer& layer) {
    constexpr float streets_per_cloud = 0.42F;
    constexpr float waves_per_cloud = 1.3F;
    const auto bearing = static_cast<float>(layer.row_bearing);
    values["street_numbers"] = wave_numbers(bearing + 90, streets_per_cloud, values);
    values["wave_numbers"] = wave_numbers(bearing, waves_per_cloud, values);
}

/// The map of fronts is centred on the layer's origin, and turned by its seed.
void bind_fronts(gl::Bindings& values, const Frame& frame, std::size_t index) {
    constexpr double map_width_m = 2600e3;
    const double turn = 2.4 * frame.scene.clouds.layers[index].seed;
    const glm::dvec2 east = glm::dvec2(std::cos(turn), std::sin(turn)) / map_width_m;
    const glm::dvec2 origin = layer_origin(frame, index);
    values["form.to_fronts"] =
        glm::vec4(east, glm::fract(glm::dvec2(glm::dot(east, origin), east.x * origin.y - east.y * origin.x) + 0.5));
}

/// How far the billows have risen through the cloud: a little as it is carried, and much as it lives.
double risen_m(const Frame& frame, std::size_t index, float noise_size_m) {
    constexpr double rise_per_metre_carried = 0.12;
    return rise_per_metre_carried * frame.drift.evolution_m +
           noise_tiles_per_life * noise_size_m * (frame.drift.lives.at(index) + frame.scene.clouds.layers[index].age);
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

void bind_noise(gl::Bindings& values, const Frame& frame, std::size_t index, float noise_size_m, glm::dvec2 downwind) {
    constexpr double detail_repeats = 5.3;  // DETAIL_REPEATS
    constexpr double broad_repeats = 0.33;  // BROAD_REPEATS
    constexpr double detail_rise = 1.6;     // Small billows rise faster than large.
    constexpr double fibre_stretch = 9;
    const CloudLayer& layer = frame.scene.clouds.layers[index];
    const glm::dvec2 origin = layer_origin(frame, index);
    const glm::dvec3 shift = glm::dvec3(0.37, 0.61, 0.83) * static_cast<double>(layer.seed);
    const auto origin_in = [&](const glm::dmat3& space, double risen) {
        return glm::vec3(glm::fract(space * glm::dvec3(origin.x, -risen, origin.y) + shift));
    };
    const double risen = risen_m(frame, index, noise_size_m);
    // The lattice is tilted, so that no level slice through it ever repeats.
    const glm::dmat3 to_noise = glm::dmat3(basis_from(31, 23, 41)) * layered_space(layer) / double{noise_size_m};
    values["form.noise_size"] = noise_size_m;
    values["form.to_noise"] = glm::mat3(to_noise);
    values["form.shape_origin"] = origin_in(to_noise, risen);
    values["form.detail_origin"] = origin_in(to_noise * detail_repeats, risen * detail_rise);
    values["form.broad_origin"] = origin_in(to_noise * broad_repeats, risen);

    // Ice is drawn out along the wind: an anvil's by stretching the noise, and a sheet's in its own map.
    const glm::dvec3 along(downwind.x, 0, downwind.y);
    const glm::dmat3 to_fibres =
        is_ice(layer.type)
            ? glm::transpose(glm::dmat3(along, {-along.z, 0, along.x}, glm::dvec3(0))) /
                  (layer.type == CloudType::cirrocumulus ? 12.0 * noise_size_m : noise_size_m)
            : to_noise * 2.0 * (glm::dmat3(1) - glm::outerProduct(along, along) * (1 - 1 / fibre_stretch));
    values["form.to_fibres"] = glm::mat3(to_fibres);
    values["form.fibre_origin"] = origin_in(to_fibres, 0);
}

/// The altitudes of an added cloud's base and top.
glm::vec2 altitudes_of(const PlacedCloud& placed) {
    // An ellipsoid is cut off low down, to give it a cloud's flat base.
    constexpr float kept_below_centre = 0.6F;
    const glm::mat3 basis = basis_from(placed.rotation.x, placed.rotation.y, placed.rotation.z);
    const glm::vec3 rises = glm::abs(glm::transpose(basis)[1] * placed.size / 2.0F);
    const bool box = placed.shape == Shape::box;
    const float half_height = box ? rises.x + rises.y + rises.z : glm::length(rises);
    return placed.position.y + half_height * glm::vec2(box ? -1 : -kept_below_centre, 1);
}

void widen_for_placed(LayerForm& form, const Frame& frame, float margin_m) {
    for (const PlacedCloud& placed : frame.scene.clouds.placed) {
        if (placed.mode == PlacedMode::clear || static_cast<std::size_t>(placed.layer) != form.index) continue;
        form.bottom_m = std::min(form.bottom_m, altitudes_of(placed).x - margin_m / 2);
        form.top_m = std::max(form.top_m, altitudes_of(placed).y + margin_m);
    }
}

}  // namespace

gl::Inputs placed_clouds(const Frame& frame) {
    gl::Inputs inputs;
    int added = 0;
    int cleared = 0;
    for (const PlacedCloud& placed : frame.scene.clouds.placed) {
        const auto bind = [&](const std::string& name) {
            bind_solid(inputs.values, name, frame.view, placed.shape, placed.position, placed.size, placed.rotation);
        };
        if (placed.mode == PlacedMode::clear) {
            bind(fmt::format("cleared_holes[{}]", cleared++));
        } else {
            const glm::vec2 altitudes = altitudes_of(placed);
            const std::string prefix = fmt::format("added_clouds[{}].", added++);
            bind(prefix + "solid");
            inputs.values[prefix + "base"] = altitudes.x;
            inputs.values[prefix + "height"] = altitudes.y - altitudes.x;
            inputs.values[prefix + "layer"] = placed.layer;
        }
    }
    inputs.defines = {{"ADDED_CLOUDS", added}, {"CLEARED_HOLES", cleared}};
    return inputs;
}

LayerForm layer_form(const Frame& frame, std::size_t index) {
    const CloudLayer& layer = frame.scene.clouds.layers.at(index);
    const TypeTraits& traits = traits_of(layer.type);
    const bool heaped = is_billowy(layer.type);
    // Wider clouds have larger billows, though not in proportion.
    const float billow_scale = std::sqrt(layer.size);
    const float noise_size_m = traits.noise_size_m * billow_scale;
    const float billow_depth_m = std::max(traits.billow_depth_m * billow_scale * layer.billows, 1.0F);
    const float base_swing_m = heaped ? layer.base_variation * std::min(0.15F * layer.thickness, 200.0F) : 0;
    const float margin_m = heaped ? 0.4F * billow_depth_m + 0.03F * noise_size_m : 0;
    const glm::dvec2 wind = downwind(frame.scene.wind.direction + layer.wind_turn);

    const bool shaped = layer.lower_profile != glm::vec3(0) || layer.upper_profile != glm::vec3(0);
    const bool is_tower = layer.type == CloudType::congestus || layer.type == CloudType::cumulonimbus;
    LayerForm form{.index = index,
                   .bottom_m = layer.base - base_swing_m - 0.7F * margin_m,
                   .top_m = layer.base + layer.thickness + base_swing_m + margin_m,
                   .peak_density = std::max(traits.peak_density, can_rain(layer) ? 2.0F : 1.0F),
                   .features = (layer.type == CloudType::cumulonimbus ? LayerForm::anvils : 0) |
                               (is_tower ? LayerForm::turrets : 0) | (shaped ? LayerForm::shaped_profile : 0) |
                               (layer.fronts > 0 ? LayerForm::fronts : 0),
                   .boiled_m = static_cast<float>(frame.lived(index) * noise_tiles_per_life * noise_size_m)};
    gl::Bindings& values = form.inputs.values;
    values = {
        {"form.layer", static_cast<int>(index)},
        {"shape.type", traits.type},
        {"shape.cellular", traits.cellular},
        {"shape.roughness", traits.roughness},
        {"form.peak_density", traits.peak_density},
        {"form.taper", traits.taper},
        {"downwind", glm::vec2(wind)},
        {"form.lean", glm::vec2(wind) * layer.shear},
        {"form.billow_depth", billow_depth_m},
        {"form.base_swing", base_swing_m},
    };
    bind_item(values, "layer.", frame.scene, "clouds.layers", index);
    bind_weather(values, frame, index, traits.cloud_size_m * layer.size);
    bind_life(values, frame.drift.lives.at(index) + layer.age);
    bind_rows(values, layer);
    bind_fronts(values, frame, index);
    bind_noise(values, frame, index, noise_size_m, wind);
    widen_for_placed(form, frame, margin_m);
    return form;
}

bool can_rain(const CloudLayer& layer) {
    if (!is_billowy(layer.type)) return false;
    return layer.precipitation > 0 || (layer.weather_image && !layer.weather_image->coverage_only);
}

}  // namespace virga
