// Generates a tile of farmland.
// In:  nothing.
// Out: r, g: each field's crop and ripeness. b: hedgerows and copses. a: whether it is farmed at all.
#include "lib/noise.glsl"

in vec2 uv;
layout(location = 0) out vec4 fields;

void main() {
    vec2 p = uv + 0.0022 * curl(uv, 9.0, 1);
    // Estates are irregular cells, each ruled into strips at an angle of its own.
    Cell estate = worley(p, 11.0, 2);
    vec2 along = vec2(cos(estate.id * 20.0), sin(estate.id * 20.0));
    vec2 ruled = vec2(dot(estate.to_centre, along), dot(estate.to_centre, vec2(-along.y, along.x))) * 3.6;
    ruled.x = ruled.x * 0.6 + 5.0 * hash3(ivec3(floor(ruled.y), estate.id * 1e4, 0)).x;
    vec3 own = hash3(ivec3(floor(ruled), estate.id * 1e4));

    vec2 to_edge = (0.5 - abs(fract(ruled) - 0.5)) / vec2(2.16, 3.6);
    float boundary = min(min(to_edge.x, to_edge.y), 0.5 * (estate.second - estate.nearest));
    float hedged = smooth_ramp(-0.15, 0.1, perlin(uv, 31.0, 3) + 0.7 * perlin(uv, 170.0, 4));
    float copses = ramp(0.62, 0.7, perlin(uv, 47.0, 5) + 0.7 * perlin(uv, 131.0, 6) + 0.4 * perlin(uv, 293.0, 7));
    fields = vec4(own.xy, max(ramp(0.02, 0.008, boundary) * hedged, copses), own.z);
}
