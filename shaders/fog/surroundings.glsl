// How much fog lies round a point: overhead, toward the key light, and on along the view ray.
#include "fog/fitted.glsl"
#include "fog/medium.glsl"

// The height fog's optical depth above a point and below it, where its noise is as given. Banks are wide,
// so that holds for its whole depth.
vec2 depths_about(float altitude, vec2 noise) {
    float above = fog_column(altitude - noise.y);
    return vec2(above, max(fog_column(-noise.y) - above, 0.0)) * (thickening_by(noise.x) / fog.mean_free_path);
}

float column_between(float low, float high, vec2 noise) {
    return thickening_by(noise.x) * (fog_column(low - noise.y) - fog_column(high - noise.y));
}

// The height fog's optical depth toward a light whose elevation has the sine `mu`. Each bank has its own stretch.
float depth_through(Banks banks, float altitude, float mu) {
    vec2 cuts = altitude + mu * banks.runs;
    return (column_between(altitude, cuts.x, banks.here) + column_between(cuts.x, cuts.y, banks.near) +
            thickening_by(banks.far.x) * fog_column(cuts.y - banks.far.y)) /
           (fog.mean_free_path * mu);
}

// The slab that stands for the fog round a point.
struct Surroundings {
    SlabPoint slab;
    // The peak spreads a ray, so even a level one goes on to leave a layer, partly by its top and partly by its foot.
    vec2 beyond;    // the optical depths to those two,
    vec2 parts;     // and their shares
    float rounded;  // from 0 in a layer to 1 in a volume
};

Surroundings surroundings_of(FogMedium medium, float altitude, vec3 direction) {
    float mu = clamp(key_light.direction.y, 0.03, 1.0);
    Banks banks = medium.banks;
    vec2 upright = depths_about(altitude, banks.here);
    vec2 slant = upright / mu;
    float facing = mu;
#if DENSE_FOG
    // Where the light's way is shorter than under a level top, the top faces it more squarely.
    float toward = max(depth_through(banks, altitude, mu), 0.0);
    facing = min(mu * (slant.x + FOG_FACING_DEPTH) / (toward + FOG_FACING_DEPTH), 1.0);
    slant = vec2(toward, upright.y / facing);
#endif
    const float SPREAD = 0.28;  // the sine of the peak's width in a usual fog
    float rising = ramp(-SPREAD, SPREAD, direction.y);
    vec2 beyond = upright / length(vec2(direction.y, 0.2 * SPREAD)) + FOG_ROUNDED_BEYOND * medium.shade.z;
    vec2 along_light = slant + medium.shade.xy;
    float rounded = (medium.shade.x + medium.shade.y) / (along_light.x + along_light.y + 1e-6);
    return Surroundings(SlabPoint(along_light.x, along_light.y, mix(facing, 1.0, rounded),
                                  mix(direction.y, FOG_ROUNDED_VIEW * dot(direction, key_light.direction), rounded)),
                        beyond, vec2(rising, 1.0 - rising), rounded);
}
