// The holes that an artist has cleared; see clouds/shapes/clearings.glsl.
#pragma once

#include "render/frame/frame.hpp"
#include "render/frame/solid.hpp"

namespace virga::glsl {

/// Those that remove any one placed cloud are the last ones.
struct ClearingUniforms {
    std::array<Solid, max_clearings> clearings{};
};

}  // namespace virga::glsl

namespace virga {

gl::Inputs clearing_inputs(const Frame& frame);

/// How many of the clearings spare that item of `clouds.placed`.
int clearings_sparing(const Clouds& clouds, std::size_t item);

}  // namespace virga
