// Step 4 of the froxel pipeline: walks each column of froxels from the camera, finds the fog there, lights it, and
// keeps a running total. The fog's density has no history.
// In:  the fog's parameters and volumes, and the froxels' visibility and lamplight.
// Out: the fog between the camera and each slice's far side, which apply.glsl reads; and for beam_root.frag, how
//      much of the light that falls on each froxel reaches the camera.
#include "gl/hoist_uniforms.glsl"
#include "fog/gather.glsl"
#if OUTLINES
#include "fog/layers.glsl"
#endif
#include "fog/totals.glsl"
#include "gl/texels.glsl"
#include "render/fog/fog_renderer.hpp"
#include "render/gl/passes/pass.hpp"

layout(local_size_x = 8, local_size_y = 8) in;
// To each slice's far side: light over opacity, and optical depth. One slice more is for the sky; see totals.glsl.
layout(rgba16f) writeonly uniform image3D integrated;
#if BEAM_ROOTS
layout(rgba16f) writeonly uniform image3D response;
#endif
uniform sampler3D froxel_visibility;
uniform sampler3D froxel_lamp_light_texels;
uniform sampler2D tile_extents_texels;
uniform float noise_position;  // within each slice

const float SMALLEST_BANK = 9.0;  // in froxels; the noise has forms within its banks, which would show as blocks

const int SLICES_PER_HAZE_KNOT = 4;

const float DEEPEST = 16.0;  // well past opaque, since the columns beside it filter with it

// The farthest that any pixel sees which filters this column.
float farthest_seen(vec2 uv, vec2 froxel) {
#if DENSE_FOG
    vec2 in_tiles = view.size / float(TILE_SIDE);
    // The sky's backdrop has blocks of its own, which reach a little farther.
    const float RIM = 0.25;  // tiles
    ivec2 first = ivec2((uv - froxel) * in_tiles - RIM);
    ivec2 last = ivec2((uv + froxel) * in_tiles + RIM);
    float farthest = 0.0;
    for (int y = first.y; y <= last.y; ++y) {
        for (int x = first.x; x <= last.x; ++x) farthest = max(farthest, texel_at(tile_extents_texels, ivec2(x, y)).g);
    }
    return farthest;
#else
    return NEVER;
#endif
}

// How many slices a ray crosses before it comes down to any fog.
int slices_above_fog(vec3 direction, int slices) {
    if (DENSE_FOG == 0 || VOLUMES == 1 || FROM_SPACE == 1 || fog.constant_mean_free_path > 0.0) return 0;
    float to_fog = sphere_hit(view.altitude, direction.y, fog_ceiling());
    return to_fog < NEVER ? max(int(distance_to_depth(to_fog) * float(slices)) - 1, 0) : 0;
}

// No ray to the sky runs on under the ground, where the depth would pile up.
float share_above_ground(vec2 altitudes) {
    return altitudes.y < -1.0 ? saturate(altitudes.x / (altitudes.x - altitudes.y)) : 1.0;
}

// Where a slice looks at the noise, and how finely.
Segment slice_segment(FogRay ray, float from, float to) {
    Segment segment = view_segment(ray, from, to, noise_position, to - from);
#if DENSE_FOG
    float froxel_angle = view.pixel_angle * view.size.x / float(imageSize(integrated).x);
    // A long slice sees the noise where its ray meets the fog's top, which holds still however the slices fall.
    float anchored = ray.to_top > 0.0 ? ramp(0.1, 0.5, (to - from) / fog.noise_size) : 0.0;
    segment.probed = mix(segment.probed, clamp(ray.to_top, from, to), anchored);
    segment.blur = mix(segment.blur, froxel_angle * ray.to_top / (abs(ray.direction.y) + 1e-3), anchored);
    segment.blur = max(segment.blur, SMALLEST_BANK * froxel_angle * from);
#endif
    return segment;
}

LitSegment gather_slice(inout FogRay ray, Segment segment, ClusterWalk volumes, vec3 at) {
    vec3 lamplight = vec3(0.0);
#if LAMPS
    lamplight = texel_at(froxel_lamp_light_texels, at).rgb;
#endif
    return gather_fog(ray, segment, volumes, textureLod(froxel_visibility, at, 0.0).rg, lamplight);
}

struct RunningTotals {
    vec4 total;
    vec4 above_ground;  // for the sky
    bool is_buried;
#if OUTLINES
    FogLayers layers;
    vec4 base_above_ground;
#endif
} running;

void start_totals() {
    running.total = running.above_ground = vec4(0.0);
    running.is_buried = false;
#if OUTLINES
    running.layers = NO_LAYERS;
    running.base_above_ground = vec4(0.0);
#endif
}

void add_to_totals(FogRay ray, Segment segment, LitSegment lit) {
    float unburied = running.is_buried ? 0.0 : share_above_ground(segment.altitudes);
    running.total = fog_total(ray.gathered, ray.optical_depth, lit.light);
    running.above_ground = mix(running.above_ground, running.total, unburied);
    running.is_buried = running.is_buried || segment.altitudes.y < -1.0;
#if OUTLINES
    gather_layers(running.layers, lit, segment.to - segment.from);
    running.base_above_ground = mix(running.base_above_ground, base_total(running.layers), unburied);
#endif
}

vec3 response_of(Segment segment, LitSegment lit) {
    vec3 seen = lit.share * lit.air.transmittance * lit.fog.whole.scattering / max(lit.fog.whole.extinction, 1e-20);
    return min(seen * RESPONSE_LENGTH_M / max(segment.to - segment.from, 1e-6), HALF_FLOAT_MAX);
}

void store_slice(int slice, vec4 total, vec3 seen) {
    ivec3 texel = ivec3(gl_GlobalInvocationID.xy, slice);
    imageStore(integrated, texel, total);
#if BEAM_ROOTS
    imageStore(response, texel, vec4(seen, 0.0));
#endif
#if OUTLINES
    store_layers(texel, running.layers, base_total(running.layers));
#endif
}

void store_sky(int slice) {
    ivec3 texel = ivec3(gl_GlobalInvocationID.xy, slice);
    imageStore(integrated, texel, encode_total(running.above_ground, true));
#if OUTLINES
    store_layers(texel, running.layers, encode_total(running.base_above_ground, true));
#endif
}

bool is_hidden(FogRay ray) {
#if OUTLINES
    // A pixel beside this column may miss the volume that hides the rest from it.
    if (running.layers.depths.x <= DEEPEST) return false;
#endif
    return ray.optical_depth > DEEPEST;
}

bool rises_out_of_fog(Segment segment) {
    return fog.constant_mean_free_path == 0.0 && segment.altitudes.y > max(segment.altitudes.x, fog_ceiling());
}

void main() {
    ivec3 size = imageSize(integrated) - ivec3(0, 0, 1);
    vec2 uv = (vec2(gl_GlobalInvocationID.xy) + 0.5) / vec2(size.xy);
    FogRay ray = fog_ray(uv, view_direction(uv));
    ClusterTile tile = cluster_tile(uv);
    float farthest = farthest_seen(uv, 1.0 / vec2(size.xy));
    int past_volumes = slice_past_volumes(tile);
    int first_slice = slices_above_fog(ray.direction, size.z);

    int slice = first_slice;
    float from = max(depth_to_distance(float(slice) / float(size.z)), ray_start(ray.direction));
    vec3 first_source = vec3(0.0);
    start_totals();
    reach_haze(ray.haze, from);
    bool goes_on = true;
    do {
        int next_knot = slice + SLICES_PER_HAZE_KNOT;
        reach_haze(ray.haze, max(depth_to_distance(float(next_knot) / float(size.z)), from));
        do {
            Segment segment = slice_segment(ray, from, max(depth_to_distance(float(slice + 1) / float(size.z)), from));
            LitSegment lit =
                gather_slice(ray, segment, volumes_in(tile, slice), vec3(uv, (float(slice) + 0.5) / float(size.z)));
            add_to_totals(ray, segment, lit);
            store_slice(slice, encode_total(running.total, false), response_of(segment, lit));
            if (slice == first_slice) first_source = running.total.rgb;
            from = segment.to;
            bool has_left = slice >= past_volumes && rises_out_of_fog(segment);
            goes_on = slice + 1 < size.z && !has_left && !is_hidden(ray) && from < farthest;
        } while (++slice < next_knot && goes_on);
    } while (goes_on);
    for (int empty = 0; empty < first_slice; ++empty) store_slice(empty, vec4(first_source, 0.0), vec3(0.0));
    for (; slice < size.z; ++slice) store_slice(slice, encode_total(running.total, false), vec3(0.0));
    store_sky(size.z);
}
