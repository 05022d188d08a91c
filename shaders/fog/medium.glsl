// The fog as a medium: constant and height fog, and their noise.
#include "fog/height_fog.glsl"
#include "lib/view.glsl"

uniform sampler3D fog_noise_map;
uniform vec3 fog_noise_origin;
uniform float unit_cd_m2;

const float BANKS_PER_TILE = 4.0;

struct FogMedium {
    float extinction;  // these three per metre
    vec3 scattering;
    vec3 emission;
    vec2 shade;  // the optical depth of local volumes toward the key light, and away from it
    float lift;  // metres by which noise has raised the height fog here
};

// The mean medium over a stretch of a view ray. `at` is where in the stretch to look at the noise.
FogMedium fog_medium(vec3 direction, float from, float to, vec2 altitudes, float at) {
    vec3 p = direction * mix(from, to, at);
    vec3 in_noise = vec3(p.x, 2.0 * mix(altitudes.x, altitudes.y, at), p.z) / (BANKS_PER_TILE * fog.noise_size) + fog_noise_origin;
    vec2 map = textureLod(fog_noise_map, in_noise, 0.0).rg;
    // Noise finer than the stretch would only flicker.
    float noise = (2.0 * map.g + 0.9 * map.r - 1.54) * fog.noise * ramp(2.0, 0.4, (to - from) / fog.noise_size);
    float lift = noise * min(6.0 * fog_scale_height(), 0.25 * fog.noise_size);
    float extinction = (height_fog_extinction(altitudes.x - lift, altitudes.y - lift) + constant_fog_extinction()) * max(1.0 + 1.5 * noise, 0.0);
    return FogMedium(extinction, fog.albedo * extinction, fog.emission / unit_cd_m2 * extinction, vec2(0.0), lift);
}
