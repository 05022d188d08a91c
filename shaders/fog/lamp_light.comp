// Step 2 of the froxel pipeline: the light of the lamps, filtered over time.
// In:  the clustered lamps, their shadow maps, the scene's distances, and its own last result.
// Out: for each froxel, the radiance that a unit of scattering there sends toward the camera.
#include "fog/column.glsl"
#include "fog/lamp_beams.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(rgba16f) writeonly uniform image3D lamp_light;

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    ivec3 size = imageSize(lamp_light);
    vec2 uv = (vec2(texel) + 0.5) / vec2(size.xy);
    Column column = column_at(texel, vec2(size.xy));
    float footprint = view.pixel_angle * view.size.x / float(size.x);

    float from = 0.0;
    for (int slice = 0; slice < size.z; ++slice) {
        float to = depth_to_distance(float(slice + 1) / float(size.z));
        float depth = (float(slice) + 0.5) / float(size.z);
        Cluster cluster = cluster_at(uv, depth);
        float end = min(to, column.end);
        int last = from < 1.5 * column.end ? cluster.first_volume : 0;
        // Where a lamp has just changed there is no history to average noise with, or to leave a trail.
        float jitter = cluster.lamps_changed ? 0.5 : column.jitter;
        vec3 direction = end <= column.own_end ? column.centre : column.farthest;

        vec3 sum = vec3(0.0);
        for (int i = cluster.first_lamp; i < last; ++i) {
            sum += gather_lamp(lamps[cluster_items[i]], direction, min(from, 0.98 * end), end, jitter, footprint);
        }
        vec4 fresh = vec4(min(sum, HALF_FLOAT_MAX), 0.0);
        imageStore(lamp_light, ivec3(texel, slice),
                   with_history(fresh, column, depth_to_distance(depth), cluster.lamps_changed ? 0.0 : history_weight,
                                history_gain));
        from = to;
    }
}
