// r: Perlin-Worley billows, large folds that carry smaller ones. g: Perlin. ba: a curl flow, which swirls the detail.
#include "lib/noise.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(rgba8) writeonly uniform image3D noise;

void main() {
    ivec3 texel = ivec3(gl_GlobalInvocationID);
    vec3 p = (vec3(texel) + 0.5) / vec3(imageSize(noise));
    vec3 flow = curl(p, 7.0, 10);
    vec3 swirled = p + 0.007 * flow;

    float folds = 0.3 - worley_squared(swirled, 4.0, 1);
    float billows = 0.3 - worley_squared(swirled, 9.0, 2);
    float knobs = 0.3 - worley_squared(swirled, 19.0, 3);
    float smooth_noise = perlin(p, 3.0, 4) + 0.55 * perlin(p + 0.1, 7.0, 5) + 0.3 * perlin(p + 0.2, 15.0, 6);
    float perlin_worley = folds + 0.56 * billows + 0.27 * knobs + 0.12 * smooth_noise;
    imageStore(noise, texel, vec4(0.6 + 0.7 * perlin_worley, 0.5 + 0.5 * smooth_noise, 0.5 + 0.17 * flow.xz));
}
