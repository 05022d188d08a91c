// The fog in each pixel of a final picture. It walks the froxels' slices, whose clusters it needs, but takes its own
// samples of the medium, the shadows and the lamps.
#include "clouds/shadow.glsl"
#include "fog/gather.glsl"
#include "fog/lamp_beams.glsl"
#include "lib/blue_noise.glsl"

uniform sampler2D scene_distance;
uniform bool jitters;
in vec2 uv;
layout(location = 0) out vec4 fog_pixel;  // light, and transmittance

const float STEPS_PER_BANK = 12.0;
const float MOST_STEPS_PER_SLICE = DENSE_FOG == 1 ? 10.0 : 1.0;
const float STEPS_IN_VOLUMES = 3.0;
const float SPENT = 2e-3;

// The part of the ray that may hold fog.
vec2 foggy_span(vec3 direction, float limit) {
    vec2 span = sphere_crossings(view.altitude, direction.y, fog_ceiling() + 2.0 * fog_scale_height());
    if (VOLUMES == 1 || fog.constant_mean_free_path > 0.0) span = vec2(0.0, NEVER);
    return vec2(max(span.x, ray_start(direction)), min(min(span.y, limit), depth_to_distance(1.0)));
}

vec3 lamplight_in(Cluster cluster, Stretch stretch, float jitter) {
    vec3 sum = vec3(0.0);
#if LAMPS
    for (int i = cluster.first_lamp; i < cluster.first_volume; ++i)
        sum +=
            gather_lamp(lamps[cluster_items[i]], stretch.direction, stretch.from, stretch.to, jitter, view.pixel_angle);
#endif
    return sum;
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    FogRay ray = fog_ray(view_direction(uv + view.jitter));
    vec2 span = foggy_span(ray.direction, texelFetch(scene_distance, pixel, 0).r);
    float jitter = jitters ? blue_noise(picture_pixel(pixel), 1, frame_index) : 0.5;
    int sky_part = int(blue_noise(picture_pixel(pixel), 4) * float(SKY_PARTS)) + frame_index;

    float slice = floor(distance_to_depth(span.x) * froxel_grid.z);
    float from = span.x;
    while (from < span.y && ray.gathered.transmittance > SPENT) {
        float slice_start = depth_to_distance(slice / froxel_grid.z);
        float slice_end = depth_to_distance((slice + 1.0) / froxel_grid.z);
        float depth = (slice + 0.5) / froxel_grid.z;
        Cluster cluster = Cluster(0, 0, 0, false);
#if LAMPS || VOLUMES
        cluster = cluster_at(uv, depth);
#endif
        float steps =
            clamp(ceil((slice_end - slice_start) * STEPS_PER_BANK / fog.noise_size), 1.0, MOST_STEPS_PER_SLICE);
        if (cluster.end > cluster.first_volume) steps = max(steps, STEPS_IN_VOLUMES);
        float to = from + (slice_end - slice_start) / steps;
        // Far above the fog's top, one step may cover the rest of the way down to it.
        float above = altitude_of(camera_position() + ray.direction * from) - fog_ceiling();
        if (cluster.end == cluster.first_volume) to = max(to, from + above / (abs(ray.direction.y) + 0.02));
        if (to > slice_end * (1.0 - 1e-5)) {
            to = slice_end;
            ++slice;
        }
        to = max(min(to, span.y), from * (1.0 + 1e-6) + 1e-6);

        Stretch stretch = view_stretch(ray, from, to, jitter, 2.0 * from * view.pixel_angle + 0.1 * (to - from));
        vec3 p = camera_position() + ray.direction * stretch.probed;
        float key = cloud_visibility(p) * terrain_visibility(p, altitude_of(p)) * prop_key_visibility(p, vec3(0.0));
        float sky = prop_sky_part_visibility(p, vec3(0.0), vec2(0.0), ++sky_part % SKY_PARTS);
        gather_fog(ray, stretch, uv, depth, vec2(key, sky), lamplight_in(cluster, stretch, jitter));
        from = to;
    }
    float left = ray.gathered.transmittance;
    fog_pixel = left > SPENT ? vec4(ray.gathered.light, left) : vec4(ray.gathered.light / (1.0 - left), 0.0);
}
