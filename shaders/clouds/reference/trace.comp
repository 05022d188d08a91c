// A volumetric path tracer. Each pixel keeps one path in flight, and a dispatch advances it by a fixed number of
// lookups of the media, so no dispatch is long and no path is cut short.
// In:  all the media, the sky, and the paths as the last dispatch left them.
// Out: the paths' new state, and the sums of those that have ended.
#include "gl/hoist_uniforms.glsl"
#include "clouds/reference/path.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
// The path in flight at each pixel, in layers. One image holds them all, since only eight are guaranteed.
layout(rgba32f) uniform image2DArray paths;
layout(rgba32f) uniform image2D light_sums;  // w: paths finished
layout(rgba32f) uniform image2D hit_sums;    // paths that met cloud, and their depths; z: how far the view is clear
uniform sampler2D unfinished;
uniform sampler2D scene_distance;
uniform int dispatch_index;
uniform int lookups;
uniform int samples;
uniform int seed;

// Paths in lockstep all pay for what any of them does, so what is rare waits for the end of so many lookups.
const int LOOKUPS_IN_A_ROW = 16;

Path load_path(ivec2 pixel) {
    vec4 position = imageLoad(paths, ivec3(pixel, 0));
    vec4 direction = imageLoad(paths, ivec3(pixel, 1));
    vec4 vertex = imageLoad(paths, ivec3(pixel, 2));
    vec4 throughput = imageLoad(paths, ivec3(pixel, 3));
    vec4 shadow_ray = imageLoad(paths, ivec3(pixel, 4));
    vec4 sum = imageLoad(paths, ivec3(pixel, 5));
    int stage = dispatch_index == 0 ? UNSTARTED : int(vertex.w);
    Flight flight =
        Flight(position.xyz, stage == TO_LIGHT ? key_light.direction : direction.xyz, position.w, int(shadow_ray.w));
    return Path(stage, int(throughput.w), flight, vertex.xyz, direction.xyz, int(direction.w), throughput.rgb,
                shadow_ray.rgb, sum.rgb, sum.w, dispatch_index == 0 ? 0.0 : imageLoad(hit_sums, pixel).z);
}

void store_path(ivec2 pixel, Path path) {
    imageStore(paths, ivec3(pixel, 0), vec4(path.flight.position, path.flight.majorant));
    imageStore(paths, ivec3(pixel, 1), vec4(path.onward, path.onward_similar));
    imageStore(paths, ivec3(pixel, 2), vec4(path.vertex, path.stage));
    imageStore(paths, ivec3(pixel, 3), vec4(path.throughput, path.scatterings));
    imageStore(paths, ivec3(pixel, 4), vec4(path.unshadowed, path.flight.similar));
    imageStore(paths, ivec3(pixel, 5), vec4(path.light, path.depth));
}

void main() {
    // Shuffling the rows of groups spreads the cloudy ones over a software renderer's threads.
    ivec2 pixel =
        ivec2(gl_GlobalInvocationID.x, gl_WorkGroupID.y * 7919u % gl_NumWorkGroups.y * 8u + gl_LocalInvocationID.y);
    if (any(greaterThanEqual(pixel, imageSize(light_sums)))) return;
    pixel.x = int(texelFetch(unfinished, pixel, 0).r);
    if (pixel.x < 0) return;
    Path path = load_path(pixel);
    vec4 light_sum = dispatch_index == 0 ? vec4(0.0) : imageLoad(light_sums, pixel);
    vec2 hit_sum = dispatch_index == 0 ? vec2(0.0) : imageLoad(hit_sums, pixel).xy;
    random_state = ivec3(picture_pixel(pixel).x + 32768 * picture_pixel(pixel).y, seed * 1000003 + dispatch_index, 0);
    float limit = texelFetch(scene_distance, pixel, 0).r;

    for (int done = 0; done < lookups && light_sum.w < float(samples); done += LOOKUPS_IN_A_ROW) {
        if (path.stage == UNSTARTED) path = path_from_camera(pixel, path.clear_to);
        for (int i = min(LOOKUPS_IN_A_ROW, lookups - done); i > 0 && is_in_flight(path); --i) follow(path, limit);
        if (path.stage == MISSED || (path.stage == LEFT && !leave_the_clouds(path))) {
            light_sum += vec4(path.light, 1.0);
            hit_sum += vec2(path.stage == MISSED ? 0.0 : 1.0, path.depth);
            path.stage = UNSTARTED;
        }
    }
    store_path(pixel, path);
    imageStore(light_sums, pixel, light_sum);
    imageStore(hit_sums, pixel, vec4(hit_sum, path.clear_to, 0.0));
}
