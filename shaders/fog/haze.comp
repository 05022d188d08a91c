// Step 3 of the froxel pipeline: crepuscular rays, and grey haze under overcast. Each column gathers the air's light
// twice, under a clear sky and under the scene's shadows, and keeps the ratio. The sky's LUTs supply the detail that
// this coarse walk lacks.
// In:  the froxels' visibility, the ambient LUT and the atmosphere.
// Out: up to each slice, the ratio of the air's light in rgb, and that of its transmittance in alpha.
#include "gl/hoist_uniforms.glsl"
#include "clouds/ambient/ambient.glsl"
#include "frame/froxel_grid.glsl"
#include "sky/air_ray.glsl"
#include "render/fog/froxel_light.hpp"
#include "frame/view.glsl"
#include "frame/looped_noise.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(rgba16f) writeonly uniform image3D shading;
uniform sampler3D froxel_visibility;
uniform sampler3D haze_noise;
uniform vec2 haze_noise_origin;
uniform vec3 haze_noise_lap;
uniform float haze_patchiness;

const float HAZE_TILE_HEIGHT = 25e3;  // lower, and it would lie in bands
const float HAZE_CONTRAST = 7.0;
const float MOST_CLEARING = 2.0;  // in optical depth

// How much more aerosol there is than the sky LUTs hold, as a share of it.
float extra_haze(vec3 p, float altitude) {
#if PATCHY
    vec3 at = vec3(p.xz / HAZE_TILE_M + haze_noise_origin, altitude / HAZE_TILE_HEIGHT);
    return max(HAZE_CONTRAST * haze_patchiness * looped_noise(haze_noise, at, haze_noise_lap, vec4(0.5)).g, -1.0);
#else
    return 0.0;
#endif
}

// A sheet of haze high up, too faint to be a cloud. Returns its distance, and its optical depth along the ray.
vec2 high_veil(vec3 direction) {
#if PATCHY
    const float ALTITUDE = 7500.0;
    const float FINE_REPEATS = 3.0;
    const float FINE_WEIGHT = 0.35;
    const float SWIRL = 0.25;
    const vec2 CLEAR_TO_THICKEST = vec2(-0.27, 0.45);
    const float THICKEST = 0.26;
    const vec2 RESOLVED_MU = vec2(0.05, 0.4);  // toward the horizon it fades to its mean, which would otherwise alias
    const float GRAZING_MU = 0.12;
    float t = distance_to_altitude(view.altitude, direction.y, ALTITUDE);
    vec2 at = direction.xz * t / HAZE_TILE_M + haze_noise_origin;
    vec4 broad = looped_noise(haze_noise, vec3(at, 0.0), haze_noise_lap, vec4(0.5));
    float fine = looped_noise(haze_noise, vec3(FINE_REPEATS * at + SWIRL * broad.ba, 0.5),
                              FINE_REPEATS * haze_noise_lap, vec4(0.5))
                     .g;
    float noise = (broad.g + FINE_WEIGHT * fine) * ramp(RESOLVED_MU.x, RESOLVED_MU.y, abs(direction.y));
    float depth = THICKEST * haze_patchiness * square(ramp(CLEAR_TO_THICKEST.x, CLEAR_TO_THICKEST.y, noise));
    return vec2(t, depth / (abs(direction.y) + GRAZING_MU));
#else
    return vec2(NEVER, 0.0);
#endif
}

float veil_phase(float cos_angle) {
    const vec3 LOBES = vec3(0.75, -0.2, 0.3);  // forward, backward, and the backward one's weight
    return dual_lobe_phase(cos_angle, LOBES.x, LOBES.y, LOBES.z);
}

vec3 air_glow(Air air, float cos_angle, vec3 key, vec3 ambient) {
    return phased_scattering(air, cos_angle) * key + (air.rayleigh + air.aerosol) * ambient;
}

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    ivec3 size = imageSize(shading);
    vec2 uv = (vec2(texel) + 0.5) / vec2(size.xy);
    vec3 direction = view_direction(uv);
    float cos_angle = dot(direction, key_light.direction);

    AirGathered ray = AirGathered(vec3(1e-12), vec3(0.0));
    vec3 shaded = ray.light;
    float extra_depth = 0.0;
    float from = 0.0;
    vec2 veil = high_veil(direction);
    for (int i = 0; i < size.z; ++i) {
        float to = depth_to_distance(float(i + 1) / float(size.z));
        vec3 p = camera_position() + direction * (0.5 * (from + to));
        float altitude = max(altitude_of(p), 0.0);
        Air air = air_at(altitude);
        vec3 weight = advance(ray, air, to - from);
        float extra = extra_haze(p, altitude);
        float added_depth = extra * air.aerosol.g * (to - from);
        float dimmed = exp(-extra_depth - 0.5 * added_depth);
        extra_depth = max(extra_depth + added_depth, -MOST_CLEARING);
        float veiled = veil.x > from && veil.x <= to ? veil.y : 0.0;
        from = to;

        vec3 key = key_light_at(p, altitude);
        vec2 visibility = textureLod(froxel_visibility, vec3(uv, (float(i) + 0.5) / float(size.z)), 0.0).rg;
        ray.light += weight * air_glow(air, cos_angle, key, ambient_light(AMBIENT_CLEAR_MEAN, altitude));
        air.aerosol *= 1.0 + extra;
        shaded += weight * dimmed *
                  air_glow(air, cos_angle, key * visibility.r, visibility.g * ambient_light(AMBIENT_MEAN, altitude));
        shaded += veiled * dimmed * exp(-ray.optical_depth) *
                  (key * visibility.r * veil_phase(cos_angle) + ambient_light(AMBIENT_MEAN, altitude));
        imageStore(shading, ivec3(texel, i), vec4(min(shaded / ray.light, 8.0), exp(-extra_depth)));
    }
}
