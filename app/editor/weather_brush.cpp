#include "app/editor/weather_brush.hpp"

#include <algorithm>
#include <glm/common.hpp>

#include "render/base/input_error.hpp"

namespace virga {

WeatherImage current_weather(const Renderer& renderer, const CloudLayer& layer, std::size_t index) {
    const Weather* const weather = renderer.probe().weather(index);
    if (weather == nullptr || layer.type == cloud_type("uniform"))
        throw InputError("this layer has no weather: turn clouds on, or choose another type");
    WeatherImage image{glm::ivec2(weather->map().size()), false, {}};
    for (const glm::vec4 texel : weather->map().download()) {
        // The map has the layer's coverage multiplied into its odds. This takes it out again.
        const float cloudy = texel.r * (1 - layer.coverage);
        const float total = cloudy + (1 - texel.r) * layer.coverage;
        image.texels.emplace_back(total > 0 ? cloudy / total : 0.5F, texel.g, texel.b);
    }
    return image;
}

void paint_weather(CloudLayer& layer, const Renderer& renderer, const Assets& assets, const WeatherBrush& brush,
                   glm::vec2 from, glm::vec2 to) {
    const Weather* const weather = renderer.probe().weather(brush.layer);
    const std::shared_ptr<const WeatherImage> own = assets.weather_of(layer);
    const bool is_painting =
        own && !own->coverage_only && weather != nullptr && own->size == glm::ivec2(weather->map().size());
    WeatherImage image = is_painting ? *own : current_weather(renderer, layer, brush.layer);
    layer.weather_size = weather_map_size(layer);
    layer.bent_painting = is_bent(layer);
    layer.weather_map.clear();
    // At either end, the layer's coverage would hide the paint.
    layer.coverage = std::clamp(layer.coverage, 0.02F, 0.98F);

    const float radius = brush.radius_m / layer.weather_size;
    const glm::vec2 stroke = to - from;
    auto texel = image.texels.begin();
    for (int y = 0; y < image.size.y; ++y) {
        for (int x = 0; x < image.size.x; ++x, ++texel) {
            // The map repeats, and so does the stroke.
            glm::vec2 offset = (glm::vec2(x, y) + 0.5F) / glm::vec2(image.size) - from;
            offset -= glm::round(offset - stroke / 2.0F);
            const float along = std::clamp(glm::dot(offset, stroke) / (glm::dot(stroke, stroke) + 1e-12F), 0.0F, 1.0F);
            const float weight = 1 - glm::smoothstep(0.4F, 1.0F, glm::length(offset - stroke * along) / radius);
            float& value = (*texel)[static_cast<int>(brush.channel)];
            value = std::lerp(value, brush.value, weight * brush.strength);
        }
    }
    layer.painting = std::make_shared<const WeatherImage>(std::move(image));
}

}  // namespace virga
