// Packs the terrain so that tracing and shading each need one fetch.
// In:  the relief and the cone map.
// Out: `heights`, for tracing, and `surface`, for shading.
#include "lib/noise.glsl"
#include "lib/math.glsl"
#include "render/terrain/terrain_uniforms.hpp"

uniform sampler2D relief;
uniform sampler2D cones;
uniform int seed;
in vec2 uv;
layout(location = 0) out vec4 heights;
layout(location = 1) out vec4 surface;  // rg: slope, b: from gully to crest, a: how well trees grow

float mean_either_side(vec2 texels) {
    vec2 offset = texels / vec2(textureSize(relief, 0));
    return 0.5 * (textureLod(relief, uv + offset, 0.0).r + textureLod(relief, uv - offset, 0.0).r);
}

// Gullies that meet at a crest can leave a blade of rock thinner than a ray's step. This wears it down.
float worn_height(float height) {
    const float MOST_RISE = 0.007;
    return min(height, min(mean_either_side(vec2(2.5)), mean_either_side(vec2(2.5, -2.5))) + MOST_RISE);
}

void main() {
    vec2 here = textureLod(relief, uv, 0.0).rg;
    vec2 rise =
        vec2(textureLodOffset(relief, uv, 0.0, ivec2(1, 0)).r - textureLodOffset(relief, uv, 0.0, ivec2(-1, 0)).r,
             textureLodOffset(relief, uv, 0.0, ivec2(0, 1)).r - textureLodOffset(relief, uv, 0.0, ivec2(0, -1)).r);
    vec2 slope = rise * vec2(textureSize(relief, 0)) / (2.0 * TERRAIN_TILE) * CONE_RUN;
    heights = vec4(worn_height(here.r), textureLod(cones, uv, 0.0).r, 0.0, 0.0);
    // The square root keeps gentle slopes smooth in eight bits.
    surface = vec4(0.5 + 0.7 * slope * inversesqrt(length(slope) + 1e-6), here.g,
                   0.5 + 0.5 * perlin_fbm(uv, 37.0, 3, 0.7, seed));
}
