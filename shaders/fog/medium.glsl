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
    vec2 lift;   // metres by which noise has raised the height fog here, and a little way toward the key light
};

float fog_noise(vec2 xz, float altitude) {
    vec2 map = textureLod(fog_noise_map,
                          vec3(xz.x, 2.0 * altitude, xz.y) / (BANKS_PER_TILE * fog.noise_size) + fog_noise_origin, 0.0)
                   .rg;
    return (1.7 * (map.g - 0.5) + 1.3 * (map.r - 0.6)) * fog.noise;
}

// The mean medium over a stretch of a view ray. `at` is where in the stretch to look at the noise.
FogMedium fog_medium(vec3 direction, vec3 toward_light, float from, float to, vec2 altitudes, float at) {
    vec2 xz = direction.xz * mix(from, to, at);
    float altitude = mix(altitudes.x, altitudes.y, at);
    vec2 noise = vec2(fog_noise(xz, altitude));
#if DENSE_FOG
    // The banks of a dense fog shade one another.
    noise.y = fog_noise(xz + toward_light.xz * (0.2 * fog.noise_size), altitude);
#endif
    // Noise finer than the stretch would only flicker.
    noise *= ramp(2.0, 0.4, (to - from) / fog.noise_size);
    vec2 lift = noise * min(9.0 * fog_scale_height(), 0.3 * fog.noise_size);
    float extinction = (height_fog_extinction(altitudes.x - lift.x, altitudes.y - lift.x) + constant_fog_extinction()) *
                       max(1.0 + 1.5 * noise.x, 0.0);
    return FogMedium(extinction, fog.albedo * extinction, fog.emission / unit_cd_m2 * extinction, vec2(0.0), lift);
}
