// The light that a point in the fog scatters toward the camera, from the key light and from the sky.
#include "clouds/ambient/ambient.glsl"
#include "fog/phase.glsl"
#include "fog/slab.glsl"
#include "fog/surroundings.glsl"
#include "sky/clear_sky.glsl"

const float VOLUME_SHADE = 0.2;  // of the sky's light, by eye: it tells only in volumes far deeper than those fitted

float albedo_of(FogMedium medium) { return min(max_of(medium.scattering) / max(medium.extinction, 1e-20), 1.0); }

// The share of scattering that the delta-Eddington method takes for a forward peak.
float fog_peak() { return square(max(fog_g, 0.0)); }

// The phase function between the key light and a ray.
struct FogPhases {
    float direct;
    float after_peak;    // for light that the peak has already spread
    float without_peak;  // for the one turn that is not in the peak, among others that are
};

FogPhases fog_phases(float cosine) {
    // How far the peak rounds the phase function off. Any less, and the sun glows too brightly through deep fog.
    const float PEAK_WIDTH = 0.16;
    float spread = 1.0 + fog_g * (fog_g - 2.0 * cosine) + PEAK_WIDTH * fog_peak();
    return FogPhases(fog_phase(cosine), henyey_greenstein_phase(cosine, fog_g * abs(fog_g)),
                     ISOTROPIC_PHASE * (1.0 - fog_g * fog_g) / (spread * sqrt(spread)));
}

// The key light's radiance scattered toward the camera, per unit of illuminance, after the fog's own shade.
float key_source(FogMedium medium, float altitude, vec3 direction, FogPhases phases) {
    Surroundings around = surroundings_of(medium, altitude, direction);
    SlabPoint at = around.slab;
    float albedo = albedo_of(medium);
    ScaledSlab slab = scaled_slab(at, albedo, fog_g, fog_peak());
    // A bank or a volume has more surface than a slab, and diffuse light gets out of it sooner.
    float in_bank = 1.0 - FOG_BANK_LOSS * min(fog.noise, 1.0) * max(-direction.y, 0.0);
    float diffuse_gain = (1.0 - fog_peak()) * mix(in_bank, FOG_ROUNDED_GAIN, around.rounded);

    float direct = exp(-at.toward);
    float depth = slab.scale * at.light_mu * at.toward;
    vec2 here = slab_light(slab, depth, at.view_mu);
    float scattered = phases.after_peak * max(here.x - direct, 0.0) + diffuse_gain * here.y;

    // The peak also passes on the light that comes along the ray from farther on. One point there stands for it all.
    float beyond = slab.scale * dot(around.beyond, around.parts);
    float filled = 1.0 - dot(exp(-slab.scale * around.beyond), around.parts);
    float farther = clamp(depth - at.view_mu * beyond / (2.0 + beyond), 0.0, slab.thickness);
    float from_beyond = dot(slab_light(slab, farther, at.view_mu), vec2(phases.without_peak, diffuse_gain));
    scattered += albedo * fog_peak() * from_beyond * filled / slab.scale;
    return phases.direct * direct + fog.multiple_scattering * scattered;
}

// The sky's light that scatters toward the camera, over its mean.
struct SkyGains {
    vec3 diffuse;
    vec3 through_peak;  // where nothing hides the sky along the ray, as behind a thin volume
};

SkyGains sky_gains_toward(vec3 direction, float altitude) {
    const float BRIGHTEST = 5.0;            // the glow round the sun is narrower than the peak
    const vec2 HORIZON = vec2(-0.3, 0.15);  // sines: the peak blurs it over these
    // First-order spherical harmonics, in which convolving with a phase function scales order 1 by its mean cosine.
    // That order alone would miss a clear horizon's glow.
    float horizon = FOG_HORIZON_GLOW * square(fog_g) * (1.0 - 3.0 * square(direction.y)) * sunlit_share(altitude);
    vec3 diffuse = max(1.0 + fog_g * ambient_gradient(direction, altitude) + horizon, 0.0);
    vec3 behind = clear_sky(normalize(vec3(direction.x, max(direction.y, HORIZON.y), direction.z))) /
                  (ambient_light(AMBIENT_CLEAR_MEAN, altitude) + 1e-12);
    float share = fog_peak() * sunlit_share(altitude) * ramp(HORIZON.x, HORIZON.y, direction.y);
    return SkyGains(diffuse, mix(diffuse, min(behind, BRIGHTEST), share));
}

// Thick fog sends the sky's light back up near its top, and lets little down to its foot (two-stream theory).
vec3 sky_source(FogMedium medium, float altitude, SkyGains gains) {
    float g = fog_g;
    vec2 depths = depths_about(altitude, medium.banks.here);
    float above = depths.x;
    float whole = depths.x + depths.y;
    float ground = FOG_GROUND_SHARE * diffuse_transmittance(whole, g);
    float in_layer = entering_source(SlabPoint(above, whole - above, 1.0, 0.0), 1.0, ground, g, 0.0) * 2.0 /
                     (1.0 + FOG_GROUND_SHARE);
    float unabsorbed = mix(1.0, survival(above, albedo_of(medium), g), whole / (whole + FOG_ABSORBING_DEPTH));
    float in_volume = diffuse_transmittance(VOLUME_SHADE * min(medium.shade.x, medium.shade.y), g);
    float rounded = (medium.shade.x + medium.shade.y) / (medium.shade.x + medium.shade.y + whole + 1e-6);
    vec3 gain = mix(gains.diffuse, gains.through_peak, rounded * exp(-(1.0 - fog_peak()) * medium.shade.z));
    return fog.ambient * ambient_light(AMBIENT_MEAN, altitude) * gain * (in_layer * unabsorbed * in_volume);
}
