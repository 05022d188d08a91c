// The first half of finding each ray's limit: the range of the scene's distances in each square between four rays.
// In:  the scene's distances.
// Out: r: the nearest, g: the farthest.
#include "clouds/temporal/ray_grid.glsl"

uniform sampler2D scene_distance;
layout(location = 0) out vec4 extent;

void main() {
    vec2 texel = 1.0 / view.size;
    // Square 0 lies before ray 0.
    vec2 centre = ((gl_FragCoord.xy - 1.0) * float(BLOCK_SIDE) + vec2(ray_offset)) * texel;
    vec4 a = textureGather(scene_distance, centre - texel);
    vec4 b = textureGather(scene_distance, centre + texel);
    vec4 c = textureGather(scene_distance, centre + vec2(texel.x, -texel.y));
    vec4 d = textureGather(scene_distance, centre - vec2(texel.x, -texel.y));
    vec4 least = min(min(a, b), min(c, d));
    vec4 most = max(max(a, b), max(c, d));
    extent = vec4(min(min(least.x, least.y), min(least.z, least.w)), max(max(most.x, most.y), max(most.z, most.w)), 0.0,
                  0.0);
}
