// Painting a layer's weather.
#pragma once

#include "render/renderer.hpp"

namespace virga {

struct WeatherBrush {
    enum class Channel { coverage, type, rain };

    Channel channel = Channel::coverage;
    float value = 1;
    float radius_m = 2500;
    float strength = 0.8F;
    std::size_t layer = 0;
};

/// Where a place on the ground falls in a layer's weather map, which drifts with the wind. The map spans 0 to 1.
glm::vec2 weather_map_position(const CloudLayer& layer, glm::dvec2 drift_m, glm::dvec2 place);

/// The weather that the layer shows now, as a painting that would give it back.
WeatherImage current_weather(const Renderer& renderer, const CloudLayer& layer, std::size_t index);

/// Paints the line between two places in the map. A layer that has no painting yet gets one of its present weather.
void paint_weather(CloudLayer& layer, const Renderer& renderer, const WeatherBrush& brush, glm::vec2 from,
                   glm::vec2 to);

}  // namespace virga
