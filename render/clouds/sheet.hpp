#pragma once

#include "render/clouds/type_traits.hpp"
#include "render/frame.hpp"

namespace virga {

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

[[nodiscard]] bool can_rain(const CloudLayer& layer);
Sheet rain_sheet(const Frame& frame, const Sheet& cloud);

}  // namespace virga
