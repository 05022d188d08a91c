// A lamp's bulb is a sphere among the props while it is large in the picture. Smaller, it would fall between the
// pixels' rays, so it hands its light over to a sprite; see sprites/far_bulbs.hpp.
#pragma once

#include "render/frame/frame.hpp"

namespace virga {

/// The share of a spot's intensity that its bulb shows outside its cone.
// Shared with GLSL.
inline constexpr float lamp_spill = 0.01F;

struct Bulb {
    float intensity = 0;  ///< Toward the camera, pre-exposed.
    float radius_px = 0;
    float sprite_share = 0;  ///< Of its light.

    static Bulb of(const Lamp& lamp, const Frame& frame);
};

}  // namespace virga
