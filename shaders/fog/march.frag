// Marches the fog for each pixel of a final picture. It walks the froxels' slices, whose clusters it needs, but takes
// its own samples of the medium, the shadows and the lamps.
// In:  the fog, its volumes, the lamps, every shadow map, and the scene's distances.
// Out: the fog's light and transmittance, up to the scene.
#include "gl/hoist_uniforms.glsl"
#include "clouds/shadow/shadow.glsl"
#include "fog/gather.glsl"
#include "fog/lamp_beams.glsl"
#include "frame/blue_noise.glsl"

uniform sampler2D scene_distance;
uniform bool jitters;
in vec2 uv;
layout(location = 0) out vec4 fog_pixel;  // light, and transmittance

const float STEPS_PER_BANK = 8.0;
const float MOST_STEPS_PER_SLICE = DENSE_FOG == 1 ? 10.0 : 1.0;
const float STEPS_IN_VOLUMES = 3.0;
const float SPENT = 2e-3;

// The part of the ray that may hold fog.
vec2 foggy_span(vec3 direction, float limit) {
    vec2 span = sphere_crossings(view.altitude, direction.y, fog_ceiling() + 2.0 * fog_scale_height());
    if (VOLUMES == 1 || fog.constant_mean_free_path > 0.0) span = vec2(0.0, NEVER);
    return vec2(max(span.x, ray_start(direction)), min(min(span.y, limit), depth_to_distance(1.0)));
}

vec3 lamplight_in(ClusterWalk lamps, vec3 direction, float from, float to, float jitter) {
    vec3 sum = vec3(0.0);
#if LAMPS
    FOR_EACH_IN(lamps, sum += gather_lamp(lamp_at(lamps.index), direction, from, to, jitter, view.pixel_angle));
#endif
    return sum;
}

// Only volumes and the top of a dense fog have forms that one step would miss.
float steps_through(float run, vec3 direction, float from, bool has_volumes) {
    float altitude = altitude_of(camera_position() + direction * from);
    float lowest = min(altitude, altitude + run * direction.y);
    float wanted = lowest < fog_ceiling() && fog.noise > 0.0 ? ceil(run * STEPS_PER_BANK / fog.noise_size) : 1.0;
    return max(min(wanted, MOST_STEPS_PER_SLICE), has_volumes ? STEPS_IN_VOLUMES : 1.0);
}

// Of the key light, and of one part of the sky.
vec2 visibility_at(vec3 p, int sky_part) {
    return vec2(cloud_visibility(p) * terrain_visibility(p, altitude_of(p)) * prop_key_visibility(p, vec3(0.0)),
                prop_sky_part_visibility(p, sky_part));
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    FogRay ray = fog_ray(uv, view_direction(uv + view.jitter));
    vec2 span = foggy_span(ray.direction, texelFetch(scene_distance, pixel, 0).r);
    float jitter = jitters ? blue_noise(picture_pixel(pixel), 1, frame_index) : 0.5;
    int sky_part = int(blue_noise(picture_pixel(pixel), 4) * float(SKY_PARTS)) + frame_index;

    ClusterTile tile = cluster_tile(uv);
    float from = span.x;
    reach_haze(ray.haze, from);
    for (float slice = floor(distance_to_depth(from) * froxel_grid.z);
         from < span.y && ray.gathered.transmittance > SPENT; ++slice) {
        float slice_end =
            max(min(depth_to_distance((slice + 1.0) / froxel_grid.z), span.y), from * (1.0 + 1e-6) + 1e-6);
        reach_haze(ray.haze, slice_end);
        int cluster = int(min(slice, froxel_grid.z - 1.0));
        vec3 lamplight = lamplight_in(lamps_in(tile, cluster), ray.direction, from, slice_end, jitter);
        ClusterWalk volumes = volumes_in(tile, cluster);
        bool has_volumes = VOLUMES == 1 && walk_on(volumes);
        float steps = steps_through(slice_end - from, ray.direction, from, has_volumes);
        for (; steps > 0.0 && ray.gathered.transmittance > SPENT; --steps) {
            float to = from + (slice_end - from) / steps;
            Segment segment = view_segment(ray, from, to, jitter, 2.0 * from * view.pixel_angle + 0.1 * (to - from));
            vec2 visibility =
                visibility_at(camera_position() + ray.direction * segment.probed, sky_part += SKY_PART_STRIDE);
            gather_fog(ray, segment, volumes_in(tile, cluster), visibility, lamplight);
            from = to;
        }
        from = slice_end;
    }
    float left = ray.gathered.transmittance;
    fog_pixel = left > SPENT ? vec4(ray.gathered.light, left) : vec4(ray.gathered.light / (1.0 - left), 0.0);
}
