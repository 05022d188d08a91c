// The fog between the camera and a distance: premultiplied light, and transmittance.
#include "frame/froxel_grid.glsl"
#include "fog/height_fog.glsl"
#include "fog/totals.glsl"
#include "frame/view.glsl"

uniform sampler3D fog_integrated;
uniform float distant_fog_share;  // from 0 near the height fog to 1 far above it

// How much of a slice's optical depth lies before `t`. Through the top of a dense fog that is far from proportional.
float share_of_slice(vec3 direction, float slice, float slices, float t) {
#if DENSE_FOG && OVER_FOG_BASE
    const float EVEN = 2e-4;  // per metre: what volumes may add
    float from = depth_to_distance(floor(slice) / slices);
    float to = depth_to_distance((floor(slice) + 1.0) / slices);
    t = clamp(t, from, to);
    float start = altitude_of(camera_position() + direction * from);
    float end = altitude_of(camera_position() + direction * to);
    float even = EVEN + constant_fog_extinction();
    return (height_fog_extinction(start, mix(start, end, (t - from) / (to - from))) + even) * (t - from) /
           ((height_fog_extinction(start, end) + even) * (to - from));
#else
    return fract(slice);
#endif
}

// In slices from the camera.
float slice_at(vec3 direction, float t) {
    float slice = distance_to_depth(t) * froxel_grid.z;
    return floor(slice) + share_of_slice(direction, slice, froxel_grid.z, t);
}

// Light over opacity, and optical depth, from running totals such as integrate.comp leaves.
vec4 total_to(sampler3D totals, vec2 uv, vec3 direction, float t) {
    float slices = froxel_grid.z;
    float slice = slice_at(direction, t);
    float layer = t < NEVER ? min(slice, slices) - 1.0 : slices;
#if DENSE_FOG && OVER_FOG_BASE
    // A GPU may filter with weights of only 8 bits, and one slice of this fog may be thousands of optical depths.
    vec3 at = vec3(uv, (floor(layer) + 0.5) / (slices + 1.0));
    vec4 total = mix(textureLod(totals, at, 0.0), textureLod(totals, at + vec3(0.0, 0.0, 1.0 / (slices + 1.0)), 0.0),
                     fract(layer));
#else
    vec4 total = textureLod(totals, vec3(uv, (layer + 0.5) / (slices + 1.0)), 0.0);
#endif
    total.a = decode_depth(total.a, t >= NEVER);
#if DISTANT_FOG
    // From far above, a froxel spans the whole fog and the planet's limb, so the depth comes from the closed form.
    vec3 p = camera_position() + direction * t;
    float altitude = max(altitude_of(p), view.lowest_ground);
    float steepness = max(-dot(up_at(p, altitude), direction), sqrt(fog_scale_height() / PLANET_RADIUS_M));
    total.a =
        mix(total.a, t < NEVER ? fog_column(altitude) / (fog.mean_free_path * steepness) : 0.0, distant_fog_share);
#endif
    return vec4(total.rgb, total.a * min(slice, 1.0));
}

vec4 fog_to(vec2 uv, vec3 direction, float t) {
#if FOG
    vec4 total = total_to(fog_integrated, uv, direction, t);
    float covered = opacity(total.a);
    return vec4(total.rgb * covered, 1.0 - covered);
#else
    return vec4(0.0, 0.0, 0.0, 1.0);
#endif
}
