// Packs the relief into what tracing and shading each read in one fetch.
#include "lib/noise.glsl"
#include "world/terrain.glsl"

uniform sampler2D relief;
uniform sampler2D cones;
uniform int seed;
in vec2 uv;
layout(location = 0) out vec4 heights;
layout(location = 1) out vec4 surface;  // rg: slope, b: from gully to crest, a: how well trees grow

void main() {
    vec2 here = textureLod(relief, uv, 0.0).rg;
    vec2 rise =
        vec2(textureLodOffset(relief, uv, 0.0, ivec2(1, 0)).r - textureLodOffset(relief, uv, 0.0, ivec2(-1, 0)).r,
             textureLodOffset(relief, uv, 0.0, ivec2(0, 1)).r - textureLodOffset(relief, uv, 0.0, ivec2(0, -1)).r);
    vec2 slope = rise * vec2(textureSize(relief, 0)) / (2.0 * TERRAIN_TILE) * CONE_RUN;
    heights = vec4(here.r, textureLod(cones, uv, 0.0).r, 0.0, 0.0);
    // The square root keeps gentle slopes smooth in eight bits.
    surface = vec4(0.5 + 0.7 * slope * inversesqrt(length(slope) + 1e-6), here.g,
                   0.5 + 0.5 * perlin_fbm(uv, 37.0, 3, 0.7, seed));
}
