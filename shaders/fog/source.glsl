// The light that a point in the fog scatters toward the camera, from the key light and from the sky.
#include "clouds/ambient/ambient.glsl"
#include "fog/fitted.glsl"
#include "fog/medium.glsl"
#include "fog/phase.glsl"

float albedo_of(FogMedium medium) { return min(max_of(medium.scattering) / max(medium.extinction, 1e-20), 1.0); }

// The height fog's optical depth above a point and below it, where its noise is as given.
vec2 depths_about(float altitude, vec2 noise) {
    float above = fog_column(altitude - noise.y);
    // Banks that are narrower than the fog is deep average out on the way up.
    float thickening = mix(thickening_by(noise.x), 1.0, above / (above + FOG_BANK_DEPTH * fog.noise_size));
    return vec2(above, max(fog_column(-noise.y) - above, 0.0)) * (thickening / fog.mean_free_path);
}

// The key light's radiance scattered toward the camera, per unit of illuminance, after the fog's own shade. `phases`
// are those of light that has scattered once, and twice.
float key_source(FogMedium medium, float altitude, vec3 direction, vec2 phases) {
    float mu = clamp(key_light.direction.y, 0.03, 1.0);
    Banks banks = medium.banks;
    // The lower the light, the farther aside is the fog that it has crossed.
    float aside = (fog_scale_height() + max(fog.base_height + banks.here.y - altitude, 0.0) / 2.0) / mu;
    vec2 level =
        depths_about(altitude, mix(banks.here, banks.sunward, saturate(FOG_BANK_SHADING * aside / slope_run()))) / mu;
    // Where the fog's top slopes down toward the light, it faces it more squarely.
    float facing = clamp(mu + FOG_BANK_FACING * (banks.here.y - banks.sunward.y) / slope_run(), 0.5 * mu, 1.0);
    float rounded = (medium.shade.x + medium.shade.y) / (medium.shade.x + medium.shade.y + level.x + level.y + 1e-6);
    SlabPoint slab = SlabPoint(level.x + medium.shade.x, level.y + medium.shade.y, mix(facing, FOG_ROUNDED_MU, rounded),
                               mix(direction.y, 0.5 * dot(direction, key_light.direction), rounded));
    float albedo = albedo_of(medium);
    float g = fog_g;
    float depth = (slab.toward + slab.behind) * slab.light_mu;
    float unabsorbed =
        albedo * mix(1.0, survival(slab.toward * slab.light_mu, albedo, g), depth / (depth + FOG_ABSORBING_DEPTH));
    // The slab's light is the same toward every bearing, but what has scattered only a little still leans with the
    // beam.
    float beam = exp(-slab.toward);
    float leaning = albedo * (exp(-(1.0 - min(FOG_LEANING_REACH * albedo * max(g, 0.0), 0.98)) * slab.toward) - beam);
    float lean = phases.y - ISOTROPIC_PHASE * (1.0 + 3.0 * g * g * slab.light_mu * slab.view_mu);
    float thin = (1.0 - rounded) * (1.0 - square(slab.view_mu)) * exp(-(1.0 - g) * depth / FOG_THIN_DEPTH);
    float diffuse =
        diffuse_source(slab, g, 0.0) * unabsorbed *
        (mix(FOG_LEVEL_GAIN, FOG_ROUNDED_GAIN, rounded) + FOG_THIN_GAIN * thin + FOG_ISOTROPIC_GAIN * (1.0 - g));
    float lean_gain = lean > 0.0 ? mix(FOG_FORWARD_GAIN, FOG_ROUNDED_FORWARD_GAIN, rounded) : FOG_BACKWARD_LOSS;
    return phases.x * beam + fog.multiple_scattering * max(diffuse + leaning * lean * lean_gain, 0.0);
}

// The sky's light as first-order spherical harmonics. Convolving with a phase function scales order 1 by its mean
// cosine. Thick fog sends it back up near its top, and lets little down to its foot (two-stream theory).
vec3 sky_source(FogMedium medium, float altitude, vec3 direction, vec3 level_gradient) {
    float g = fog_g;
    vec2 depths = depths_about(altitude, medium.banks.here);
    float above = depths.x;
    float whole = depths.x + depths.y;
    float ground = FOG_GROUND_SHARE * diffuse_transmittance(whole, g);
    float in_layer = entering_source(SlabPoint(above, whole - above, 1.0, 0.0), 1.0, ground, g, 0.0) * 2.0 /
                     (1.0 + FOG_GROUND_SHARE);
    float unabsorbed = mix(1.0, survival(above, albedo_of(medium), g), whole / (whole + FOG_ABSORBING_DEPTH));
    float in_volume = diffuse_transmittance(FOG_VOLUME_SHADE * min(medium.shade.x, medium.shade.y), g);
    return fog.ambient * ambient_light(AMBIENT_MEAN, altitude) * max(1.0 + g * level_gradient, 0.0) *
           (in_layer * unabsorbed * in_volume);
}
