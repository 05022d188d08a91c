// r: Worley billows, for growing tops. g: wisps, Perlin noise drawn out by a curl flow, for edges that evaporate.
#include "lib/noise.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(rg16) writeonly uniform image3D noise;

const vec2 BILLOW_CELLS = vec2(5.0, 11.0);
const vec2 BILLOW_WEIGHTS = vec2(0.68, 0.32);
const float BILLOW_VARIETY = 0.45;
const float MEAN_WORLEY = 0.26;
const vec3 WISP_CELLS = vec3(3.0, 7.0, 14.0);
const vec3 WISP_WEIGHTS = vec3(0.5, 0.33, 0.2);
const float FLOW_CELLS = 4.0;
const float SWIRL = 0.014;

void main() {
    ivec3 texel = ivec3(gl_GlobalInvocationID);
    vec3 p = (vec3(texel) + 0.5) / vec3(imageSize(noise));
    vec3 torn = p + SWIRL * curl(p, FLOW_CELLS, 24);
    vec2 sum = vec2(0.6, 0.5);
    for (int i = 0; i < 2; ++i)
        sum.r += BILLOW_WEIGHTS[i] * (MEAN_WORLEY - worley_squared(p, BILLOW_CELLS[i], 21 + i, BILLOW_VARIETY));
    for (int i = 0; i < 3; ++i) sum.g += WISP_WEIGHTS[i] * perlin(torn + 0.1 * float(i), WISP_CELLS[i], 27 + i);
    imageStore(noise, texel, vec4(sum, 0.0, 0.0));
}
