// r: Worley billows, for growing tops. g: wisps, Perlin noise drawn out by a curl flow, for edges that evaporate.
#include "lib/noise.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(rgba8) writeonly uniform image3D noise;

void main() {
    ivec3 texel = ivec3(gl_GlobalInvocationID);
    vec3 p = (vec3(texel) + 0.5) / vec3(imageSize(noise));
    float billows = (0.3 - worley_squared(p, 5.0, 21)) + 0.5 * (0.3 - worley_squared(p, 11.0, 22)) +
                    0.22 * (0.3 - worley_squared(p, 21.0, 23));
    vec3 torn = p + 0.015 * curl(p, 4.0, 24);
    float wisps = perlin(torn, 3.0, 27) + 0.7 * perlin(torn + 0.1, 6.0, 28) + 0.48 * perlin(torn + 0.2, 13.0, 29) +
                  0.3 * perlin(torn + 0.3, 25.0, 30);
    imageStore(noise, texel, vec4(0.6 + 0.7 * billows, 0.5 + 0.48 * wisps, 0.0, 0.0));
}
