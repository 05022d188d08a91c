#include "render/clouds/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <glm/common.hpp>
#include <glm/matrix.hpp>

#include "render/clouds/weather_layout.hpp"
#include "render/scene/orientation.hpp"

namespace virga {
namespace {

/// Rain starts inside the cloud, so that no gap shows under an uneven base.
constexpr float rain_overlap_m = 250;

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
    values["shape.map_size"] = values["sheet.map_size"] = static_cast<float>(map_size);
    values["sheet.cloud_size"] = static_cast<float>(map_size / cells);
    values["sheet.map_origin"] = glm::vec2(glm::fract(origin / map_size + 0.5));

    glm::mat3 waves{};
    for (int i = 0; i < 3; ++i) {
        const glm::dvec2 per_metre = weather_wave_numbers.at(static_cast<std::size_t>(i)) / map_size;
        waves[i] = glm::vec3(per_metre, glm::fract(glm::dot(per_metre, origin) + weather_wave_phase));
    }
    values["sheet.waves"] = waves;
    values["sheet.bend"] = is_bent(layer) ? static_cast<float>(weather_bend) : 0.0F;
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
    values["sheet.noise_size"] = noise_size_m;
    values["sheet.to_noise"] = glm::mat3(to_noise);
    // The repeats are DETAIL_REPEATS and GRAIN_REPEATS in media/common.glsl.
    values["sheet.shape_origin"] = origin_at(1, 0.12);
    values["sheet.detail_origin"] = origin_at(5.3, 0.2);
    values["sheet.grain_origin"] = origin_at(27, 0.25);
}

/// Binds the placed clouds and holes, and widens the shell to hold this layer's.
void bind_placed(Sheet& sheet, const Frame& frame, float margin_m) {
    int added = 0;
    int cleared = 0;
    for (const PlacedCloud& placed : frame.scene.clouds.placed) {
        const auto bind = [&](const std::string& name) {
            bind_solid(sheet.inputs.values, name, frame.view, placed.shape, placed.position, placed.size,
                       placed.rotation);
        };
        if (placed.mode == PlacedMode::clear) {
            bind(fmt::format("cleared_holes[{}]", cleared++));
        } else {
            const glm::mat3 basis = basis_from(placed.rotation.x, placed.rotation.y, placed.rotation.z);
            const glm::vec3 rises = glm::abs(glm::transpose(basis)[1] * placed.size / 2.0F);
            const bool box = placed.shape == Shape::box;
            const float half_height = box ? rises.x + rises.y + rises.z : glm::length(rises);
            // An ellipsoid is cut off low down, to give it a cloud's flat base.
            const float base = placed.position.y - half_height * (box ? 1 : 0.6F);
            const float top = placed.position.y + half_height;
            const std::string prefix = fmt::format("added_clouds[{}].", added++);
            bind(prefix + "solid");
            sheet.inputs.values[prefix + "base"] = base;
            sheet.inputs.values[prefix + "height"] = top - base;
            sheet.inputs.values[prefix + "layer"] = placed.layer;
            if (static_cast<std::size_t>(placed.layer) != sheet.layer) continue;
            sheet.bottom_m = std::min(sheet.bottom_m, base - margin_m / 2);
            sheet.top_m = std::max(sheet.top_m, top + margin_m);
        }
    }
    sheet.inputs.defines["ADDED_CLOUDS"] = added;
    sheet.inputs.defines["CLEARED_HOLES"] = cleared;
}

void bind_shell(Sheet& sheet) {
    sheet.inputs.values["sheet.bottom"] = sheet.bottom_m;
    sheet.inputs.values["sheet.top"] = sheet.top_m;
    sheet.inputs.defines["MEDIUM"] = static_cast<int>(sheet.medium);
}

}  // namespace

Sheet layer_sheet(const Frame& frame, std::size_t index) {
    const CloudLayer& layer = frame.scene.clouds.layers.at(index);
    const TypeTraits& traits = traits_of(layer.type);
    const bool heaped = traits.medium == Medium::heaped;
    // Wider clouds have larger billows, though not in proportion.
    const float billow_scale = std::sqrt(layer.size);
    const float noise_size_m = traits.noise_size_m * billow_scale;
    const float billow_depth_m = std::max(traits.billow_depth_m * billow_scale * layer.billows, 1.0F);
    const float base_swing_m = heaped ? layer.base_variation * std::min(0.15F * layer.thickness, 200.0F) : 0;
    const float margin_m = heaped ? 0.4F * billow_depth_m + 0.03F * noise_size_m : 0;
    const glm::dvec2 wind = downwind(frame.scene.wind.direction + layer.wind_turn);

    Sheet sheet{.layer = index,
                .medium = traits.medium,
                .bottom_m = layer.base - base_swing_m - 0.7F * margin_m,
                .top_m = layer.base + layer.thickness + base_swing_m + margin_m};
    gl::Bindings& values = sheet.inputs.values;
    values = {
        {"sheet.layer", static_cast<int>(index)},
        {"sheet.has_anvils", layer.type == CloudType::cumulonimbus},
        {"sheet.peak_density", can_rain(layer) ? 2.0F : 1.0F},
        {"shape.type", traits.type},
        {"shape.cellular", traits.cellular},
        {"sheet.taper", traits.taper},
        {"downwind", glm::vec2(wind)},
        {"sheet.lean", glm::vec2(wind) * layer.shear},
        {"sheet.billow_depth", billow_depth_m},
        {"sheet.base_swing", base_swing_m},
        {"sheet.moved", glm::vec2(frame.drift.layers_m.at(index) - frame.previous_drift.layers_m.at(index))},
    };
    bind_item(values, "layer.", frame.scene, "clouds.layers", index);
    bind_weather(values, frame, index, traits.cloud_size_m * layer.size);
    bind_noise(values, frame, index, noise_size_m, wind);
    bind_placed(sheet, frame, margin_m);
    bind_shell(sheet);
    sheet.inputs.defines["SHAPED_PROFILE"] =
        layer.lower_profile != glm::vec3(0) || layer.upper_profile != glm::vec3(0) ? 1 : 0;
    sheet.inputs.defines["ANVILS"] = layer.type == CloudType::cumulonimbus ? 1 : 0;
    return sheet;
}

bool can_rain(const CloudLayer& layer) {
    if (layer.type == CloudType::cirrus || layer.type == CloudType::uniform) return false;
    return layer.precipitation > 0 || (layer.weather_image && !layer.weather_image->coverage_only);
}

Sheet rain_sheet(const Frame& frame, const Sheet& cloud) {
    const CloudLayer& layer = frame.scene.clouds.layers.at(cloud.layer);
    Sheet sheet = cloud;
    sheet.medium = Medium::rain;
    sheet.bottom_m = layer.base * std::max(1 - layer.rain_reach, 0.0F);
    sheet.top_m = layer.base + std::min(rain_overlap_m, layer.thickness / 4);
    bind_shell(sheet);
    return sheet;
}

}  // namespace virga
