#pragma once

#include "render/assets/height_map.hpp"

namespace virga::glsl {

/// The generated land repeats after this many metres.
inline constexpr double terrain_tile = 65536;
/// A cone slope of 1 climbs `terrain.height` over this many metres.
inline constexpr float cone_run = 250;

struct TerrainUniforms {
    const Terrain& terrain;
    const Water& water;
    float terrain_top;
    float terrain_floor;
    PlacedHeightMap height_map;
    glm::vec2 terrain_origin{0};     ///< The generated maps' coordinate under the camera.
    glm::vec2 height_map_origin{0};  ///< Under the camera, in metres from the height map's centre.
    float ground_nearness = 0;       ///< From 0 to 1: how much of the ground's finest detail is drawn.
    /// The detail tiles do not blend between their mip levels. This varies by frame, and TAA does the blending.
    float level_dither = 0;
};

}  // namespace virga::glsl
