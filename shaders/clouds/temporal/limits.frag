// Chooses how far each ray goes. Near an edge it passes through the nearer surface, so that the history holds the cloud
// behind a leaf or a ridge before that is uncovered. The ray then also notes what lies in front of that surface.
// In:  the scene's distances, and their range in each square between rays.
// Out: r: the ray's limit, g: the distance of the surface that it passes through, or else the limit again.
#include "clouds/temporal/ray_grid.glsl"
#include "render/clouds/temporal/temporal_reconstruction.hpp"
#include "gl/texels.glsl"

uniform sampler2D scene_distance_texels;
uniform sampler2D extents;
layout(location = 0) out vec4 limits;

// In metres. Anything nearer may cross several blocks in a frame, or have gaps that are finer than a pixel.
const float NEAREST_OCCLUDER = 100.0;

void main() {
    ivec2 block = ivec2(gl_FragCoord.xy);
    vec2 between_squares = vec2(block + 1) / vec2(textureSize(extents, 0));
    vec4 least = textureGather(extents, between_squares, 0);
    vec4 most = textureGather(extents, between_squares, 1);
    float nearest = min(min(least.x, least.y), min(least.z, least.w));
    float farthest = max(max(most.x, most.y), max(most.z, most.w));
    if (nearest < NEAREST_OCCLUDER) farthest = NEVER;
    float own = texel_at(scene_distance_texels, ray_pixel(block)).r;
    bool passes_through = own * SAME_SURFACE_RATIO < farthest;
    bool is_beside_edge = nearest * SAME_SURFACE_RATIO < own;
    limits = vec4(passes_through ? farthest : own, !passes_through && is_beside_edge ? nearest : own, 0.0, 0.0);
}
