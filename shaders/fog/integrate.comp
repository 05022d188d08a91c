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

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    ivec3 size = imageSize(integrated) - ivec3(0, 0, 1);
    vec4 above_ground = vec4(0.0);
    bool is_buried = false;
    vec2 uv = (vec2(texel) + 0.5) / vec2(size.xy);
    FogRay ray = fog_ray(uv, view_direction(uv));
    ClusterTile tile = cluster_tile(uv);
    float froxel_angle = view.pixel_angle * view.size.x / float(size.x);

    float farthest = farthest_seen(uv, 1.0 / vec2(size.xy));
    int first_slice = slices_above_fog(ray.direction, size.z);
    int past_volumes = slice_past_volumes(tile);
    int slice = first_slice;
    float from = max(depth_to_distance(float(slice) / float(size.z)), ray_start(ray.direction));
    vec4 total = vec4(0.0);
    vec3 first_source = vec3(0.0);
#if OUTLINES
    FogLayers layers = NO_LAYERS;
    vec4 layer_above_ground = vec4(0.0);
#endif
    reach_haze(ray.haze, from);
    bool goes_on = true;
    do {
        int next_knot = slice + SLICES_PER_HAZE_KNOT;
        reach_haze(ray.haze, max(depth_to_distance(float(next_knot) / float(size.z)), from));
        do {
            vec3 at = vec3(uv, (float(slice) + 0.5) / float(size.z));
            float to = max(depth_to_distance(float(slice + 1) / float(size.z)), from);
            Segment segment = view_segment(ray, from, to, noise_position, to - from);
#if DENSE_FOG
            // A long slice sees the noise where its ray meets the fog's top, which holds still however the slices fall.
            float anchored = ray.to_top > 0.0 ? ramp(0.1, 0.5, (to - from) / fog.noise_size) : 0.0;
            segment.probed = mix(segment.probed, clamp(ray.to_top, from, to), anchored);
            segment.blur = mix(segment.blur, froxel_angle * ray.to_top / (abs(ray.direction.y) + 1e-3), anchored);
            segment.blur = max(segment.blur, SMALLEST_BANK * froxel_angle * from);
#endif
            vec3 lamplight = vec3(0.0);
#if LAMPS
            lamplight = texel_at(froxel_lamp_light_texels, at).rgb;
#endif
            LitSegment lit =
                gather_fog(ray, segment, volumes_in(tile, slice), textureLod(froxel_visibility, at, 0.0).rg, lamplight);
            total = fog_total(ray.gathered, ray.optical_depth, lit.light);
            imageStore(integrated, ivec3(texel, slice), encode_total(total, false));
            if (slice == first_slice) first_source = total.rgb;
#if BEAM_ROOTS
            vec3 seen =
                lit.share * lit.air.transmittance * lit.fog.whole.scattering / max(lit.fog.whole.extinction, 1e-20);
            imageStore(response, ivec3(texel, slice),
                       vec4(min(seen * RESPONSE_LENGTH_M / max(to - from, 1e-6), HALF_FLOAT_MAX), 0.0));
#endif
            vec2 ends = segment.altitudes;
            float unburied = is_buried ? 0.0 : share_above_ground(ends);
            above_ground = mix(above_ground, total, unburied);
#if OUTLINES
            gather_layers(layers, lit, to - from);
            store_layers(ivec3(texel, slice), layers, base_total(layers));
            layer_above_ground = mix(layer_above_ground, base_total(layers), unburied);
#endif
            is_buried = is_buried || ends.y < -1.0;
            bool has_left =
                slice >= past_volumes && fog.constant_mean_free_path == 0.0 && ends.y > max(ends.x, fog_ceiling());
#if OUTLINES
            // A pixel beside this column may miss the volume that hides the rest from it.
            bool is_hidden = layers.depths.x > DEEPEST && ray.optical_depth > DEEPEST;
#else
            bool is_hidden = ray.optical_depth > DEEPEST;
#endif
            goes_on = slice + 1 < size.z && !has_left && !is_hidden && to < farthest;
            from = to;
        } while (++slice < next_knot && goes_on);
    } while (goes_on);
    for (int empty = 0; empty < first_slice; ++empty)
        imageStore(integrated, ivec3(texel, empty), vec4(first_source, 0.0));
#if BEAM_ROOTS
    for (int empty = 0; empty < first_slice; ++empty) imageStore(response, ivec3(texel, empty), vec4(0.0));
    for (int rest = slice; rest < size.z; ++rest) imageStore(response, ivec3(texel, rest), vec4(0.0));
#endif
#if OUTLINES
    for (int rest = slice; rest < size.z; ++rest) store_layers(ivec3(texel, rest), layers, base_total(layers));
    store_layers(ivec3(texel, size.z), layers, encode_total(layer_above_ground, true));
#endif
    for (; slice < size.z; ++slice) imageStore(integrated, ivec3(texel, slice), encode_total(total, false));
    imageStore(integrated, ivec3(texel, size.z), encode_total(above_ground, true));
}
