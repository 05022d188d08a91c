#pragma once

#include "render/frame.hpp"

namespace virga {

/// Which file of shaders/clouds/media/ gives the density.
enum class Medium { heaped, uniform, cirrus, rain };

/// One shell of cloud that is marched by itself: a layer, or the rain under it.
struct Sheet {
    std::size_t layer = 0;
    Medium medium = Medium::heaped;
    float bottom_m = 0;
    float top_m = 0;
    /// For clouds/medium.glsl, less the textures.
    gl::Inputs inputs{};
};

Sheet layer_sheet(const Frame& frame, std::size_t index);

/// The width of the ground that the layer's weather map covers.
float weather_map_size(const CloudLayer& layer);
[[nodiscard]] bool can_rain(const CloudLayer& layer);
Sheet rain_sheet(const Frame& frame, const Sheet& cloud);

}  // namespace virga
