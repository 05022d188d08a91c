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

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    ivec3 size = imageSize(visibility);
    Column column = column_at(texel, vec2(size.xy));

    vec4 result = vec4(1.0);
    int slice = 0;
    for (float from = 0.0; slice < size.z && from < PAST_SURFACE * column.end; ++slice) {
        float to = depth_to_distance(float(slice + 1) / float(size.z));
        float t = mix(min(from, column.end), min(to, column.end), column.jitter);
        vec3 p = camera_position() + column_direction(column, t) * t;
        float key = cloud_visibility(p) * terrain_visibility(p, altitude_of(p)) * prop_key_visibility(p, vec3(0.0));
        vec4 fresh = vec4(key, prop_sky_visibility(p, vec3(0.0), vec2(0.0), false), 0.0, 0.0);
        result =
            with_history(fresh, column, depth_to_distance((float(slice) + 0.5) / float(size.z)), history_weight, 1.0);
        imageStore(visibility, ivec3(texel, slice), result);
        from = to;
    }
    // What is hidden keeps the last value, for neighbours to filter with and the next frame to start from.
    for (; slice < size.z; ++slice) imageStore(visibility, ivec3(texel, slice), result);
}
