// Step 1 of the froxel pipeline: shadows. It takes one jittered sample in each froxel, and filters it over time. Phase,
// colour and exposure stay out of this history, so turning the camera or changing the fog leaves no trail.
// In:  the shadow maps of the clouds, the terrain and the props, the scene's distances, and its own last result.
// Out: for each froxel, how much of the key light (r) and of the sky (g) reaches it.
#include "gl/hoist_uniforms.glsl"
#include "clouds/shadow/shadow.glsl"
#include "fog/column.glsl"
#include "props/shadows.glsl"
#include "terrain/terrain.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(rg16f) writeonly uniform image3D visibility;
uniform float key_history_weight;
uniform int prop_taps;  // more, when the history is short

struct Walk {
    int slice;
    float from;
    vec4 result;
};

// Returns whether there are more slices to light.
bool light_slice(inout Walk walk, Column column, bool is_among_props) {
    float slices = float(imageSize(visibility).z);
    float to = depth_to_distance(float(walk.slice + 1) / slices);
    vec3 p;
    float past_props = 0.0;
    int tap = 0;
    do {
        float t =
            mix(min(walk.from, column.end), min(to, column.end), fract(column.jitter + float(tap) / float(prop_taps)));
        p = camera_position() + column_direction(column, t) * t;
        past_props += prop_key_tap(p);
    } while (is_among_props && ++tap < prop_taps);
    float key = cloud_visibility(p) * terrain_visibility(p, altitude_of(p)) * past_props / float(max(tap, 1));
    float sky = is_among_props ? prop_sky_part_visibility(p, column.sky_part + SKY_PART_STRIDE * walk.slice) : 1.0;
    vec4 result = with_history(vec4(key, sky, 0.0, 0.0), column, depth_to_distance((float(walk.slice) + 0.5) / slices),
                               vec4(key_history_weight, history_weight, 0.0, 0.0), 1.0);
    imageStore(visibility, ivec3(gl_GlobalInvocationID.xy, walk.slice), result);
    walk = Walk(walk.slice + 1, to, result);
    return float(walk.slice) < slices && to < PAST_SURFACE * column.end;
}

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    ivec3 size = imageSize(visibility);
    Column column = column_at(texel, vec2(size.xy));
    Walk walk = Walk(0, 0.0, vec4(1.0));
    bool goes_on = true;
#if PROP_SHADOWS
    do goes_on = light_slice(walk, column, true);
    while (goes_on && walk.from < sky_map_reach());
#endif
    if (goes_on) do
            goes_on = light_slice(walk, column, false);
        while (goes_on);

    // What is hidden keeps the last value, for neighbours to filter with and the next frame to start from.
    for (int slice = walk.slice; slice < size.z; ++slice) imageStore(visibility, ivec3(texel, slice), walk.result);
}
