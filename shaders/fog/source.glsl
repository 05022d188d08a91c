// The light that a point in the fog scatters toward the camera, from the key light and from the sky.
#include "clouds/ambient/ambient.glsl"
#include "fog/fitted.glsl"
#include "fog/medium.glsl"
#include "fog/phase.glsl"

const float ROUNDED_MU = 0.55;   // a volume is lit about as squarely as a slab under a sun this high
const float VOLUME_SHADE = 0.2;  // of the sky's light, by eye: it tells only in volumes far deeper than those fitted

float albedo_of(FogMedium medium) { return min(max_of(medium.scattering) / max(medium.extinction, 1e-20), 1.0); }

// The height fog's optical depth above a point and below it, where its noise is as given. Banks are wide,
// so that holds for its whole depth.
vec2 depths_about(float altitude, vec2 noise) {
    float above = fog_column(altitude - noise.y);
    return vec2(above, max(fog_column(-noise.y) - above, 0.0)) * (thickening_by(noise.x) / fog.mean_free_path);
}

// The key light's radiance scattered toward the camera, per unit of illuminance, after the fog's own shade. `phases`
// are those of light that has scattered once, and twice.
float key_source(FogMedium medium, float altitude, vec3 direction, vec2 phases) {
    float mu = clamp(key_light.direction.y, 0.03, 1.0);
    Banks banks = medium.banks;
    vec2 level = depths_about(altitude, vec2(banks.here.x, mix(banks.here.y, banks.sunward.y, FOG_SUNWARD_LIFT))) / mu;
    // Where the fog's top slopes down toward the light, it faces it more squarely. What one slope gains, another loses.
    float slope = (banks.here.y - banks.sunward.y) / (banks.run * mu);
    float facing = min(mu * (1.0 + min(FOG_BANK_FACING, 0.9) * slope / (1.0 + abs(slope))), 1.0);
    float rounded = (medium.shade.x + medium.shade.y) / (medium.shade.x + medium.shade.y + level.x + level.y + 1e-6);
    SlabPoint slab = SlabPoint(level.x + medium.shade.x, level.y + medium.shade.y, mix(facing, ROUNDED_MU, rounded),
                               mix(direction.y, 0.5 * dot(direction, key_light.direction), rounded));
    float albedo = albedo_of(medium);
    float g = fog_g;
    float depth = (slab.toward + slab.behind) * slab.light_mu;
    float unabsorbed =
        albedo * mix(1.0, survival(slab.toward * slab.light_mu, albedo, g), depth / (depth + FOG_ABSORBING_DEPTH));
    // The slab's light is the same toward every bearing, but what has scattered only a little still leans with the
    // beam.
    float beam = exp(-slab.toward);
    float leaning = pow(albedo + 1e-6, FOG_LEANING_ORDER) * max(g, 0.0) * slab.toward *
                    exp(-(1.0 - min(FOG_LEANING_REACH * albedo * max(g, 0.0), 0.98)) * slab.toward);
    float lean = phases.y - ISOTROPIC_PHASE * (1.0 + 3.0 * g * g * slab.light_mu * slab.view_mu);
    // Two streams are right for a deep slab, and err for a thin one.
    float thin = FOG_THIN_ISOTROPIC_GAIN * (1.0 - g) - FOG_THIN_LOSS;
    float gain = mix(1.0 + thin * exp(-(1.0 - g) * depth / FOG_THIN_DEPTH), FOG_ROUNDED_GAIN, rounded);
    // A bank has more surface than a slab, and light gets out of it sooner.
    gain *= 1.0 - FOG_BANK_LOSS * (1.0 - rounded) * min(fog.noise, 1.0) * max(-direction.y, 0.0);
    float diffuse =
        diffuse_source(slab, g, min(FOG_FORWARD_PEAK, 1.0) * square(max(g, 0.0))) * unabsorbed * max(gain, 0.0);
    // Toward the light it is as small-angle theory says. To the sides, longer paths add to it.
    float side_gain = mix(FOG_FORWARD_GAIN, FOG_ROUNDED_FORWARD_GAIN, rounded);
    // What a deep slab sends back is all in its diffuse light already.
    const vec2 DEEP = vec2(6.0, 16.0);
    side_gain = mix(side_gain, 1.0, ramp(DEEP.x, DEEP.y, depth) * saturate(-2.0 * slab.view_mu));
    float lean_gain = lean > 0.0 ? mix(1.0, side_gain, FOG_SIDE_LEAN / (FOG_SIDE_LEAN + lean))
                                 : mix(FOG_BACKWARD_LOSS, FOG_ROUNDED_BACKWARD_LOSS, rounded);
    return phases.x * beam + fog.multiple_scattering * max(diffuse + leaning * lean * lean_gain, 0.0);
}

// The sky's light as first-order spherical harmonics, over its mean. Convolving with a phase function scales order 1 by
// its mean cosine. That order alone would darken the side away from the sun too much, and miss a clear horizon's glow.
vec3 sky_gain_toward(vec3 direction, float altitude) {
    vec3 gradient = fog_g * ambient_gradient(direction, altitude);
    float horizon = FOG_HORIZON_GLOW * square(fog_g) * (1.0 - 3.0 * square(direction.y)) * sunlit_share(altitude);
    return max(1.0 + max(gradient, 0.0) * FOG_BRIGHT_SIDE + min(gradient, 0.0) * FOG_DARK_SIDE + horizon, 0.0);
}

// Thick fog sends the sky's light back up near its top, and lets little down to its foot (two-stream theory).
vec3 sky_source(FogMedium medium, float altitude, vec3 gain) {
    float g = fog_g;
    vec2 depths = depths_about(altitude, mix(medium.banks.here, medium.banks.sunward, 0.5));
    float above = depths.x;
    float whole = depths.x + depths.y;
    float ground = FOG_GROUND_SHARE * diffuse_transmittance(whole, g);
    float in_layer = entering_source(SlabPoint(above, whole - above, 1.0, 0.0), 1.0, ground, g, 0.0) * 2.0 /
                     (1.0 + FOG_GROUND_SHARE);
    float unabsorbed = mix(1.0, survival(above, albedo_of(medium), g), whole / (whole + FOG_ABSORBING_DEPTH));
    float in_volume = diffuse_transmittance(VOLUME_SHADE * min(medium.shade.x, medium.shade.y), g);
    return fog.ambient * ambient_light(AMBIENT_MEAN, altitude) * gain * (in_layer * unabsorbed * in_volume);
}
