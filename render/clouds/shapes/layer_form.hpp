#pragma once

#include "render/frame.hpp"

namespace virga {

/// What follows from one layer's parameters at one moment; see clouds/layer.glsl.
struct LayerForm {
    /// What is compiled in for this layer alone, as bits.
    enum Feature { anvils = 1, shaped_profile = 2, fronts = 4, turrets = 8 };

    std::size_t index = 0;
    float bottom_m = 0;
    float top_m = 0;
    float peak_density = 1;  ///< Relative to the layer's extinction.
    int features = 0;
    float boiled_m = 0;  ///< How far its billows have risen through it since the previous frame.
    gl::Inputs inputs{};
};

/// Less the footprint map.
LayerForm layer_form(const Frame& frame, std::size_t index);

/// For clouds/media/placed.glsl.
gl::Inputs placed_clouds(const Frame& frame);

[[nodiscard]] bool can_rain(const CloudLayer& layer);

}  // namespace virga
