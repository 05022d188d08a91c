// The fog as a medium: height fog, its noise, then the local volumes in order.
#include "fog/height_fog.glsl"
#include "lib/planet.glsl"
#include "lib/solid.glsl"

struct FogVolume {
    Solid solid;
    float mean_free_path;
    vec3 albedo;
    int blend;
    float edge_fade;
};
#if FOG_VOLUMES > 0
uniform FogVolume fog_volumes[FOG_VOLUMES];
#endif
uniform sampler3D fog_noise_map;
uniform vec3 fog_noise_origin;

const int OVERWRITE = 0, ADD = 1, MULTIPLY = 2, MIN = 3;
const float BANKS_PER_TILE = 4.0;

// Scattering in rgb and extinction in a, per metre.
vec4 blend_media(vec4 below, vec4 volume, int blend) {
    if (blend == OVERWRITE) return volume;
    if (blend == ADD) return below + volume;
    if (blend == MULTIPLY) return below * volume;
    return (blend == MIN) == (volume.a < below.a) ? volume : below;
}

// A volume counts by the share of the stretch that it covers, so a thin one keeps its optical depth.
vec4 apply_volume(vec4 below, FogVolume volume, vec3 origin, vec3 direction, float from, float to) {
    vec2 inside = clamp(solid_crossings(volume.solid, origin, direction), from, to);
    vec3 middle = origin + direction * (0.5 * (inside.x + inside.y));
    float radius = solid_radius(volume.solid, to_unit_space(volume.solid, middle - volume.solid.centre));
    float fade = volume.edge_fade > 0.0 ? smooth_ramp(0.0, volume.edge_fade, 1.0 - radius) : 1.0;
    float share = fade * max(inside.y - inside.x, 0.0) / (to - from);
    return mix(below, blend_media(below, vec4(volume.albedo, 1.0) / volume.mean_free_path, volume.blend), share);
}

// The mean medium over a stretch of a ray.
vec4 fog_medium(vec3 origin, vec3 direction, float from, float to) {
    vec3 middle = origin + direction * (0.5 * (from + to));
    vec3 at = vec3(middle.x, 3.0 * altitude_of(middle), middle.z) / (BANKS_PER_TILE * fog.noise_size) + fog_noise_origin;
    // Noise finer than the stretch would only flicker.
    float resolved = ramp(1.5, 0.3, (to - from) / fog.noise_size);
    float noise = (textureLod(fog_noise_map, at, 0.0).g - 0.5) * 2.0 * fog.noise * resolved;
    float lift = noise * fog_scale_height() * 3.0;
    float extinction = height_fog_extinction(altitude_of(origin + direction * from) - lift, altitude_of(origin + direction * to) - lift);
    vec4 medium = vec4(fog.albedo, 1.0) * extinction * max(1.0 + 1.5 * noise, 0.0);
#if FOG_VOLUMES > 0
    for (int i = 0; i < FOG_VOLUMES; ++i) medium = apply_volume(medium, fog_volumes[i], origin, direction, from, to);
#endif
    return medium;
}
