// The lamps' light in each froxel, times the phase function, averaged along its ray. The inverse square is integrated
// in closed form, and the rest is sampled at equal angles as seen from the lamp (Kulla and Fajardo 2012), so a lamp is
// as bright between slices as on one.
#include "fog/column.glsl"
#include "fog/lamps.glsl"
#include "fog/phase.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(rgba16f) writeonly uniform image3D lamp_light;

const int SAMPLES = 2;

vec3 gather_lamp(Lamp lamp, vec3 direction, float from, float to, float jitter, float footprint) {
    vec3 to_lamp = on_planet(lamp.position) - camera_position();
    float closest = dot(to_lamp, direction);
    vec3 aside = direction * closest - to_lamp;
    // Nearer than a froxel's width, the inverse square would only flicker.
    float miss = sqrt(dot(aside, aside) + square(0.5 * lamp.radius) + square(0.2 * footprint * closest) + 1e-6);
    vec2 angles = atan(vec2(from, to) - closest, vec2(miss));
    float extinction = even_fog_extinction(lamp.position.y);

    float sum = 0.0;
    for (int i = 0; i < SAMPLES; ++i) {
        float angle = mix(angles.x, angles.y, (float(i) + jitter) / float(SAMPLES));
        float sine = sin(angle);
        float range = miss / max(cos(angle), 1e-4);
        sum += lamp_reach(lamp, aside + direction * (range * sine), vec3(0.0)) * fog_phase(-sine) *
               exp(-extinction * range);
    }
    return lamp.intensity * (lamp.volumetric * sum / float(SAMPLES) * (angles.y - angles.x) / (miss * (to - from)));
}

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    ivec3 size = imageSize(lamp_light);
    vec2 uv = (vec2(texel) + 0.5) / vec2(size.xy);
    Column column = column_at(texel, vec2(size.xy));
    float footprint = view.pixel_angle * view.size.y / float(size.y);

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
                   with_history(fresh, column, depth_to_distance(depth), cluster.lamps_changed ? 0.0 : history_weight));
        from = to;
    }
}
