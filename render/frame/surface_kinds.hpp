// What the depth textures hold: how the passes tell sky from land, water and props, and how far those are.
#pragma once

namespace virga::glsl {

// The surface mask is a depth texture that says what each pixel shows, so that the depth test can keep each shader to
// its own pixels. It holds floats, and these values are binary fractions, so no driver has anything to round.
inline constexpr float open_sky = 0;
/// Sky that may lie beside a surface, and so takes part in TAA.
inline constexpr float sky_near_edge = 0.25F;
/// Any that fog hides, and that is left black.
inline constexpr float hidden_surface = 0.4375F;
inline constexpr float land_surface = 0.5F;
inline constexpr float water_surface = 0.625F;
inline constexpr float prop_surface = 0.75F;
/// One that a host program has drawn.
inline constexpr float host_surface = 0.875F;

/// What a tile of the picture may show.
enum class SurfaceTile { sky, any };

/// Of the camera's view, in metres.
inline constexpr float near_plane = 0.05F;
/// The metres that the depth of an orthographic shadow map spans.
inline constexpr float orthographic_depth = 32768;

}  // namespace virga::glsl
