// The fog as a medium: constant and height fog, and the noise that gives a dense one its billowing top.
#include "fog/fitted.glsl"
#include "fog/height_fog.glsl"
#include "frame/looped_noise.glsl"
#include "frame/view.glsl"
#include "terrain/terrain.glsl"
#include "render/fog/fog_renderer.hpp"
#include "render/frame/uniforms.hpp#LightUniforms"

uniform sampler3D fog_noise_map;
uniform vec3 fog_noise_origin;  // in tiles of the swell
uniform vec3 fog_noise_lap;

const vec4 FOG_NOISE_MEANS = vec4(0.6, 0.5, 0.5, 0.5);
// How far the swell, the banks and the puffs on them each lift the fog's top.
const vec3 OCTAVE_LIFTS = vec3(2.2, 1.3, 0.5);
const float LOUDEST_NOISE = 1.6;

// What fog_noise gives at a point, and at two more on the key light's way there.
struct Banks {
    vec2 here;
    vec2 near;
    vec2 far;
    vec2 runs;  // along that way, to where each of those takes over
};

const Banks NO_BANKS = Banks(vec2(0.0), vec2(0.0), vec2(0.0), vec2(0.0));

struct FogMedium {
    float extinction;  // these three per metre
    vec3 scattering;
    vec3 emission;
    vec3 shade;  // the optical depth of local volumes toward the key light, away from it, and on along the view ray
    Banks banks;
};

const FogMedium NO_FOG = FogMedium(0.0, vec3(0.0), vec3(0.0), vec3(0.0), NO_BANKS);

// A part of a ray.
struct Segment {
    vec3 origin;
    vec3 direction;
    float from;
    float to;
    vec2 altitudes;  // at those two
    float probed;    // the distance at which to look at the noise
    float blur;      // metres: finer noise would only flicker
};

float lift_scale() { return fog.noise * min(9.0 * fog_scale_height(), 0.3 * fog.noise_size); }
// Above this there is next to no height fog.
float fog_ceiling() { return max(fog.max_height, fog.base_height) + 0.5 * LOUDEST_NOISE * lift_scale() + fog.climb; }

// x: about 0, and mostly within 0.4 of that. y: a smoother noise.
vec2 noise_octave(vec3 place, int octave, float blur) {
    float width = fog.noise_size * FOG_OCTAVE_REPEATS.y / FOG_OCTAVE_REPEATS[octave];
    vec4 map = looped_noise(fog_noise_map, place * FOG_OCTAVE_REPEATS[octave],
                            fog_noise_lap * FOG_OCTAVE_REPEATS[octave], FOG_NOISE_MEANS);
    return vec2(dot(map.rg, octave == 2 ? vec2(2.2, 0.6) : vec2(1.3, 1.7)) * ramp(2.0, 0.3, blur / width), map.g);
}

// x: how much denser the fog is, as a share. y: how much higher its top is, in metres.
vec2 fog_noise(vec2 xz, float altitude, float blur) {
    vec3 place =
        vec3(xz.x, 2.0 * altitude, xz.y) / (BANKS_PER_TILE * FOG_OCTAVE_REPEATS.y * fog.noise_size) + fog_noise_origin;
#if DENSE_FOG
    // The swell picks the layer of the noise that the banks come from, so that they do not repeat in rows.
    const float SHUFFLE = 0.14;
    vec2 swell = noise_octave(place, 0, blur);
    place.y += SHUFFLE * swell.y;
    float banks = noise_octave(place, 1, blur).x;
    vec3 octaves = vec3(swell.x, banks, noise_octave(place, 2, blur).x);
    float lift = lift_scale() * min(dot(octaves, OCTAVE_LIFTS), LOUDEST_NOISE);
#if CLIMBING_FOG
    // Tongues of it lie on the ground, each up to a height of its own, and thin toward their tips.
    const float TONGUE_DEPTH = 0.2;  // of the climb
    float reach = fog.climb * saturate(0.35 + dot(octaves, vec3(1.2, 1.9, 0.8)));
    float above = terrain_shade(vec3(xz.x, 0.0, xz.y), 0.0).y - fog.base_height - lift;
    float depth = TONGUE_DEPTH * reach * (1.0 + 3.0 * octaves.z);
    lift += smooth_max(smooth_min(above + depth, reach, 0.3 * fog.climb), 0.0, 0.1 * fog.climb);
#endif
    return vec2(fog.noise * (banks + octaves.z), lift);
#else
    return noise_octave(place, 1, blur).x * vec2(fog.noise, lift_scale());
#endif
}

float thickening_by(float noise) { return max(1.0 + 1.5 * noise, 0.0); }

// The mean medium over a segment.
FogMedium fog_medium(Segment segment, vec3 toward_light) {
    vec2 xz = segment.origin.xz + segment.direction.xz * segment.probed;
    float altitude = mix(segment.altitudes.x, segment.altitudes.y,
                         (segment.probed - segment.from) / (segment.to - segment.from + 1e-9));
    vec2 noise = fog_noise(xz, altitude, segment.blur);
    vec2 sunk = segment.altitudes - noise.y;
    float extinction = (height_fog_extinction(sunk.x, sunk.y) + constant_fog_extinction()) * thickening_by(noise.x);
    Banks banks = Banks(noise, noise, noise, vec2(0.0));
#if DENSE_FOG
    // The banks of a dense fog shade one another.
    const vec2 RUNS = vec2(0.05, 1.0);  // in their widths
    float to_top = fog_scale_height() + max(fog.base_height + max(noise.y, 0.0) - altitude, 0.0);
    float way_out = clamp(to_top / max(toward_light.y, 0.03), RUNS.x * fog.noise_size, RUNS.y * fog.noise_size);
    vec3 near = vec3(xz.x, altitude, xz.y) + toward_light * (FOG_NEAR_BANK * way_out);
    vec3 far = vec3(xz.x, altitude, xz.y) + toward_light * (FOG_FAR_BANK * way_out);
    banks = Banks(noise, fog_noise(near.xz, near.y, segment.blur), fog_noise(far.xz, far.y, segment.blur),
                  vec2(FOG_NEAR_FROM, FOG_FAR_FROM) * way_out);
#endif
    return FogMedium(extinction, fog.albedo * extinction, fog.emission / pre_exposure_cd_m2 * extinction, vec3(0.0),
                     banks);
}
