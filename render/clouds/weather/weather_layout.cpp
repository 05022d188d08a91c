#include "render/clouds/weather/weather_layout.hpp"

#include <algorithm>
#include <glm/common.hpp>
#include <glm/geometric.hpp>

namespace virga {
namespace {

/// Clouds across a generated weather map.
constexpr float generated_cells = 32;

}  // namespace

float weather_map_size(const CloudLayer& layer) {
    return layer.has_own_weather() ? layer.weather_size
                                   : generated_cells * traits_of(layer.type).cloud_size_m * layer.size;
}

double clouds_across_map(const CloudLayer& layer) {
    const double cloud_size_m = traits_of(layer.type).cloud_size_m * layer.size;
    return std::clamp(std::round(weather_map_size(layer) / cloud_size_m), 2.0, 3.0 * generated_cells);
}

int turrets_across_map(const CloudLayer& layer) {
    constexpr double turrets_per_cloud = 4.5;
    return has_turrets(layer.type) ? static_cast<int>(std::lround(turrets_per_cloud * clouds_across_map(layer))) : 1;
}

bool is_bent(const CloudLayer& layer) {
    return !layer.has_own_weather() || (layer.bent_painting && layer.weather_map.empty());
}

glm::vec2 weather_map_position(const CloudLayer& layer, glm::dvec2 drift_m, glm::dvec2 place) {
    const glm::dvec2 in_maps = (place - drift_m - glm::dvec2(layer.offset)) / double{weather_map_size(layer)};
    const glm::dvec2 phases(glm::dot(weather_wave_numbers[0], in_maps), glm::dot(weather_wave_numbers[1], in_maps));
    const glm::dvec2 triangles = glm::abs(2.0 * glm::fract(phases + weather_wave_phase) - 1.0);
    const glm::dvec2 waves = 2.0 * glm::smoothstep(0.0, 1.0, triangles) - 1.0;
    return in_maps + 0.5 + waves * (is_bent(layer) ? weather_bend : 0.0);
}

}  // namespace virga
