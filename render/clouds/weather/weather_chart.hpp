#pragma once

#include "render/clouds/weather/weather.hpp"
#include "render/clouds/weather/weather_layout.hpp"

namespace virga {

/// Draws a layer's clouds from above, for a panel: their footprints, their heights and their rain, over its weather.
inline const gl::Texture& draw_chart(gl::PassRunner& runner, const Weather& weather, const CloudLayer& layer,
                                     gl::Texture& chart) {
    runner.run({.name = "clouds.chart",
                .shader = "clouds/weather/chart.frag",
                .values = {{"weather", &weather.map()},
                           {"footprints", &weather.footprints()},
                           {"thickness", layer.thickness},
                           {"map_size", weather_map_size(layer)}},
                .defines = {{"ANVILS", has_anvils(layer.type)}},
                .writes = {{"chart", &chart.resize(glm::ivec2(weather.map().size()))}}});
    return chart;
}

}  // namespace virga
