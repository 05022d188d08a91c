// The clouds and the holes that an artist has placed; see clouds/shapes/placed_clouds.glsl.
#pragma once

#include "render/frame/frame.hpp"
#include "render/frame/solid.hpp"

namespace virga::glsl {

struct AddedCloud {
    Solid solid{};
    int layer = 0;
    float base = 0;
    float height = 0;
};

struct PlacedCloudUniforms {
    std::array<AddedCloud, max_placed_clouds> added_clouds{};
    std::array<Solid, max_placed_clouds> cleared_holes{};
};

}  // namespace virga::glsl

namespace virga {

gl::Inputs placed_clouds(const Frame& frame);

/// The altitudes of an added cloud's base and top.
glm::vec2 altitudes_of(const PlacedCloud& placed);

}  // namespace virga
