// Painting a layer's weather.
#pragma once

#include "render/clouds/weather/weather_layout.hpp"
#include "render/renderer.hpp"

namespace virga {

struct WeatherBrush {
    enum class Channel { coverage, type, rain };

    Channel channel = Channel::coverage;
    float value = 1;
    float radius_m = 1200;
    float strength = 0.8F;
    std::size_t layer = 0;
    glm::vec2 stroke_end{0};  ///< Where in the map it last painted.
};

/// The weather that the layer shows now, as a painting that would give it back.
WeatherImage current_weather(const Renderer& renderer, const CloudLayer& layer, std::size_t index);

/// Paints the line between two places in the map. A layer that has no painting yet gets one of its present weather.
void paint_weather(CloudLayer& layer, const Renderer& renderer, const Assets& assets, const WeatherBrush& brush,
                   glm::vec2 from, glm::vec2 to);

}  // namespace virga
