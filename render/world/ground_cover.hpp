#pragma once

#include "render/frame/frame.hpp"

namespace virga::glsl {

/// Rain's rings lie in cells that repeat after this many metres.
inline constexpr double ring_tile_m = 64;

struct CoverUniforms {
    const Ground& bare_ground;  ///< `ground` has the snow in its albedo.
    glm::vec2 ring_origin;      ///< Under the camera, in metres.
    float ring_clock;           ///< In the lives of a ring.
    float ring_cycle;           ///< The lives after which they repeat.
};

}  // namespace virga::glsl

namespace virga {

/// For world/cover.glsl and world/rain_rings.glsl: the water and the snow that lie on surfaces.
gl::Inputs cover_inputs(const Frame& frame);

}  // namespace virga
