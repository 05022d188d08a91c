// Step 2 of the froxel pipeline: the light of the lamps, filtered over time.
// In:  the clustered lamps, their shadow maps, the scene's distances, and its own last result.
// Out: for each froxel, the radiance that a unit of scattering there sends toward the camera; and in alpha 1 where
//      that was worked out.
#include "gl/hoist_uniforms.glsl"
#include "fog/column.glsl"
#include "fog/lamp_beams.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(rgba16f) writeonly uniform image3D lamp_light;

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    ivec3 size = imageSize(lamp_light);
    Column column = column_at(texel, vec2(size.xy));
    ClusterTile tile = cluster_tile((vec2(texel) + 0.5) / vec2(size.xy));
    float footprint = view.pixel_angle * view.size.x / float(size.x);

    int slice = 0;
    for (; slice < tile.lit_slices.x; ++slice) imageStore(lamp_light, ivec3(texel, slice), vec4(0.0));
    float from = depth_to_distance(float(slice) / float(size.z));
    if (slice < tile.lit_slices.y) do {
            float to = depth_to_distance(float(slice + 1) / float(size.z));
            float end = min(to, column.end);
            // Where a lamp has just changed there is no history to average noise with, or to leave a trail.
            bool has_changed = is_among(tile.changed_slices, slice);
            float jitter = has_changed ? 0.5 : column.jitter;
            vec3 direction = end <= column.own_end ? column.centre : column.farthest;
            vec3 sum = vec3(0.0);
            ClusterWalk lamps = lamps_in(tile, from < PAST_SURFACE * column.end ? slice : -1);
            FOR_EACH_IN(lamps, sum += gather_lamp(lamp_at(lamps.index), direction, min(from, 0.98 * end), end, jitter,
                                                  footprint));
            float centre = depth_to_distance((float(slice) + 0.5) / float(size.z));
            imageStore(lamp_light, ivec3(texel, slice),
                       with_history(vec4(min(sum, HALF_FLOAT_MAX), 1.0), column, centre,
                                    vec4(has_changed ? 0.0 : history_weight), history_gain));
            from = to;
        } while (++slice < tile.lit_slices.y && from < PAST_SURFACE * column.end);
    for (; slice < size.z; ++slice) imageStore(lamp_light, ivec3(texel, slice), vec4(0.0));
}
