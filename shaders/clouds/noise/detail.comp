// Generates the 3D detail noise, which tiles. Its wisps are what is left between hollows that dry air has scooped out.
// They hang together, where the peaks of other noise would float off.
// In:  nothing.
// Out: r: Worley billows, for growing tops. g: wisps, for edges that evaporate.
#include "lib/noise.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(rg16) writeonly uniform image3D noise;

const vec2 BILLOW_CELLS = vec2(5.0, 11.0);
const vec2 BILLOW_WEIGHTS = vec2(0.7, 0.3);
const float BILLOW_VARIETY = 0.45;
const float MEAN_WORLEY = 0.26;
const vec2 HOLLOW_CELLS = vec2(4.0, 10.0);
const vec2 HOLLOW_WEIGHTS = vec2(0.7, 0.33);
const float MEAN_DISTANCE = 0.52;
const vec2 SMOOTH_CELLS = vec2(3.0, 7.0);
const vec2 SMOOTH_WEIGHTS = vec2(0.3, 0.09);
const float FLOW_CELLS = 4.0;
const float SWIRL = 0.016;

void main() {
    ivec3 texel = ivec3(gl_GlobalInvocationID);
    vec3 p = (vec3(texel) + 0.5) / vec3(imageSize(noise));
    vec3 torn = p + SWIRL * curl(p, FLOW_CELLS, 24);
    vec2 sum = vec2(0.6, 0.5);
    for (int i = 0; i < 2; ++i) {
        sum.r += BILLOW_WEIGHTS[i] * (MEAN_WORLEY - worley_squared(p, BILLOW_CELLS[i], 21 + i, BILLOW_VARIETY));
        sum.g += HOLLOW_WEIGHTS[i] * (sqrt(worley_squared(torn, HOLLOW_CELLS[i], 31 + i, 0.0)) - MEAN_DISTANCE) +
                 SMOOTH_WEIGHTS[i] * perlin(torn + 0.1 * float(i), SMOOTH_CELLS[i], 27 + i);
    }
    imageStore(noise, texel, vec4(sum, 0.0, 0.0));
}
