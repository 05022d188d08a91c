// Generates the 3D shape noise, which tiles.
// In:  nothing.
// Out: r: Perlin-Worley billows, large folds that carry smaller ones. g: Perlin noise. ba: curl noise, which swirls the
//      detail.
#include "lib/noise.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(rgba8) writeonly uniform image3D noise;

const vec3 BILLOW_CELLS = vec3(4.0, 9.0, 19.0);
const vec3 BILLOW_WEIGHTS = vec3(0.72, 0.3, 0.125);
const float BILLOW_VARIETY = 0.45;
const float MEAN_WORLEY = 0.26;
const vec3 SMOOTH_CELLS = vec3(3.0, 7.0, 15.0);
const vec3 SMOOTH_WEIGHTS = vec3(0.5, 0.275, 0.15);
const float SMOOTH_IN_BILLOWS = 0.1;
const float FLOW_CELLS = 7.0;
const float SWIRL = 0.003;
const float FLOW_SCALE = 0.17;

void main() {
    ivec3 texel = ivec3(gl_GlobalInvocationID);
    vec3 p = (vec3(texel) + 0.5) / vec3(imageSize(noise));
    vec3 flow = curl(p, FLOW_CELLS, 10);
    float billows = 0.0;
    float smooth_noise = 0.0;
    for (int i = 0; i < 3; ++i) {
        billows += BILLOW_WEIGHTS[i] *
                   (MEAN_WORLEY - worley_squared(p + SWIRL * flow, BILLOW_CELLS[i], 1 + i, BILLOW_VARIETY));
        smooth_noise += SMOOTH_WEIGHTS[i] * perlin(p + 0.1 * float(i), SMOOTH_CELLS[i], 4 + i);
    }
    imageStore(noise, texel,
               vec4(0.6 + billows + SMOOTH_IN_BILLOWS * smooth_noise, 0.5 + smooth_noise, 0.5 + FLOW_SCALE * flow.xz));
}
