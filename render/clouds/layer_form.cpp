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

void bind_noise(gl::Bindings& values, const Frame& frame, std::size_t index, float noise_size_m, glm::dvec2 downwind) {
    const CloudLayer& layer = frame.scene.clouds.layers[index];
    glm::dmat3 to_noise = glm::dmat3(basis_from(31, 23, 41)) / double{noise_size_m};
    if (layer.type == CloudType::cirrus) {
        constexpr double fibre_stretch = 16;
        const glm::dvec3 along(downwind.x, 0, downwind.y);
        to_noise = to_noise * (glm::dmat3(1) - glm::outerProduct(along, along) * (1 - 1 / fibre_stretch));
    }
    const glm::dvec2 origin = layer_origin(frame, index);
    // Billows rise through the cloud, the small ones faster than the large.
    const auto origin_at = [&](double repeats, double rise) {
        const glm::dvec3 moved(origin.x, -rise * frame.drift.evolution_m, origin.y);
        return glm::vec3(
            glm::fract(to_noise * moved * repeats + glm::dvec3(0.37, 0.61, 0.83) * static_cast<double>(layer.seed)));
    };
    values["form.noise_size"] = noise_size_m;
    values["form.to_noise"] = glm::mat3(to_noise);
    // The repeats are DETAIL_REPEATS and GRAIN_REPEATS in media/common.glsl.
    values["form.shape_origin"] = origin_at(1, 0.12);
    values["form.detail_origin"] = origin_at(5.3, 0.2);
    values["form.grain_origin"] = origin_at(27, 0.25);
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
    const bool heaped = traits.medium == "heaped";
    // Wider clouds have larger billows, though not in proportion.
    const float billow_scale = std::sqrt(layer.size);
    const float noise_size_m = traits.noise_size_m * billow_scale;
    const float billow_depth_m = std::max(traits.billow_depth_m * billow_scale * layer.billows, 1.0F);
    const float base_swing_m = heaped ? layer.base_variation * std::min(0.15F * layer.thickness, 200.0F) : 0;
    const float margin_m = heaped ? 0.4F * billow_depth_m + 0.03F * noise_size_m : 0;
    const glm::dvec2 wind = downwind(frame.scene.wind.direction + layer.wind_turn);

    const bool shaped = layer.lower_profile != glm::vec3(0) || layer.upper_profile != glm::vec3(0);
    LayerForm form{.index = index,
                .bottom_m = layer.base - base_swing_m - 0.7F * margin_m,
                .top_m = layer.base + layer.thickness + base_swing_m + margin_m,
                .peak_density = can_rain(layer) || layer.type == CloudType::cirrus ? 2.0F : 1.0F,
                .features = (layer.type == CloudType::cumulonimbus ? LayerForm::anvils : 0) | (shaped ? LayerForm::shaped_profile : 0)};
    gl::Bindings& values = form.inputs.values;
    values = {
        {"form.layer", static_cast<int>(index)},
        {"shape.type", traits.type},
        {"shape.cellular", traits.cellular},
        {"form.taper", traits.taper},
        {"downwind", glm::vec2(wind)},
        {"form.lean", glm::vec2(wind) * layer.shear},
        {"form.billow_depth", billow_depth_m},
        {"form.base_swing", base_swing_m},
    };
    bind_item(values, "layer.", frame.scene, "clouds.layers", index);
    bind_weather(values, frame, index, traits.cloud_size_m * layer.size);
    bind_noise(values, frame, index, noise_size_m, wind);
    widen_for_placed(form, frame, margin_m);
    return form;
}

bool can_rain(const CloudLayer& layer) {
    if (layer.type == CloudType::cirrus || layer.type == CloudType::uniform) return false;
    return layer.precipitation > 0 || (layer.weather_image && !layer.weather_image->coverage_only);
}

}  // namespace virga
