// Samples one stratum into voxels, for export and for placing lightning.
// In:  the stratum's media, and a box.
// Out: the mean extinction in each voxel.
#include "clouds/density/media_set.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(r32f) writeonly uniform image3D extinction;

uniform vec3 corner;  // east, altitude, south
uniform float voxel_size;

const int TAPS = 8;
const ivec3 TAP_STEPS = ivec3(3, 1, 5);  // so that no two share a row, a column or a level
const float TAP_BLUR = 0.25;             // in voxels

SamplePoint place_in_scene(vec3 mapped) {
    return SamplePoint(on_planet(mapped), mapped.y, TAP_BLUR * voxel_size, 1.0, 0.0);
}

void main() {
    vec3 low = corner + vec3(gl_GlobalInvocationID) * voxel_size;
    // Only the part within the stratum is sampled, so that a sheet thinner than a voxel keeps its optical depth.
    vec2 span = clamp(low.y + vec2(0.0, voxel_size), media_shell.x, media_shell.y);
    low.y = span.x;
    vec3 size = vec3(voxel_size, span.y - span.x, voxel_size);

    MediaSample bound = sample_media(place_in_scene(low + 0.5 * size), BOUND, 0.0);
    bool is_clear = size.y <= 0.0 || min(bound.clearance, bound.next_face) > voxel_size;
    float sum = 0.0;
    for (int i = 0; i < TAPS && !is_clear; ++i) {
        vec3 within = (vec3((i * TAP_STEPS + ivec3(1, 0, 4)) % TAPS) + 0.5) / float(TAPS);
        sum += sample_media(place_in_scene(low + within * size), FULL, 0.0).extinction;
    }
    imageStore(extinction, ivec3(gl_GlobalInvocationID), vec4(sum * size.y / (voxel_size * float(TAPS))));
}
