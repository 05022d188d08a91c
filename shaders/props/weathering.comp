// A noise for the stains on plain props.
// In:  nothing.
// Out: one tile of it, round 0.5.
#include "lib/noise.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(r8) writeonly uniform image3D weathering;

void main() {
    const float CELLS = 16.0;
    vec3 at = (vec3(gl_GlobalInvocationID) + 0.5) / vec3(imageSize(weathering));
    imageStore(weathering, ivec3(gl_GlobalInvocationID), vec4(0.5 + 0.5 * perlin(at, CELLS, 1)));
}
