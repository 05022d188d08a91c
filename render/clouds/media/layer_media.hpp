#pragma once

#include "render/clouds/shapes/medium.hpp"

namespace virga::glsl {

/// The bottom and the top of shelves, in the layer's thicknesses above its base.
inline constexpr glm::vec2 shelf_levels{0.3F, 0.44F};
/// Relative to the layer's extinction.
inline constexpr float shelf_density = 0.15F;

}  // namespace virga::glsl

namespace virga {

/// A layer's cloud, then its rain and shelves. They point to `state`.
std::vector<Medium> media_of(const LayerState& state, const Frame& frame);

}  // namespace virga
