// Cirrus: heads, hooks and fall streaks in a veil of fibres. As a patch ages, its trails lengthen and its heads fade.
#include "clouds/shapes/ice.glsl"

// Smeared along the wind, so that a patch's outline does not cut its trails short.
IcePatch cirrus_patch(SamplePoint at, int level) {
    const vec2 FADE = vec2(-0.36, 0.22);
    const float SMEAR = 0.082;  // in clouds' widths, each way
    if (level != FULL) {
        IcePatch ice = ice_patch(at, FADE);
        ice.clearance = max(ice.clearance - SMEAR * form.cloud_size, 0.0);
        return ice;
    }
    vec2 smear = normalize(vec2(form.to_fibres[0].x, form.to_fibres[2].x)) * (SMEAR * form.cloud_size);
    at.p.xz -= smear;
    IcePatch upwind = ice_patch(at, FADE);
    at.p.xz += 2.0 * smear;
    IcePatch downwind = ice_patch(at, FADE);
    return IcePatch(0.5 * (upwind.cover + downwind.cover), 0.5 * (upwind.decay + downwind.decay), upwind.rise,
                    min(upwind.clearance, downwind.clearance));
}

// `map` is from ice_at.
float trail_density(IcePatch ice, vec4 map) {
    const float GAIN = 3.2;
    const vec2 LENGTHS = vec2(0.8, 1.5);  // young and old
    const float FADE = 0.5;
    const float OLD_HEAD = 0.3;
    float longest = mix(LENGTHS.x, LENGTHS.y, ice.decay);
    float grown = smooth_ramp(longest, longest - FADE, map.g) * mix(1.0, OLD_HEAD + map.g, square(ice.decay));
    return GAIN * square(map.r) * grown * ice.cover;
}

MediumSample cirrus_medium(int index, SamplePoint at, int level) {
    const float VEIL_GAIN = 0.22;
    const float LEAST_VEIL = 0.3;
    const float COMBING = 4.0;
    const vec2 RESOLVED = vec2(0.008, 0.002);  // pixels, in noise tiles
    const float RUFFLE = 0.0005;
    const vec2 FINE_REPEATS = vec2(2.0, 4.0);  // along the wind and across it
    const vec2 FINE_MEANS = vec2(0.35, 0.5);
    const vec2 FINE_SHIFT = vec2(0.012, 0.0005);
    const vec3 FINE_WEIGHTS = vec3(1.5, 2.6, 0.3);  // of streaks, veil and tufts
    const vec3 SILKINESS = vec3(0.55, 3.0, 0.12);   // the fraying's mean, how it varies, and its least
    const float DENSEST = 1.8;                      // which a head only approaches, so that fibres show in it too
    select_layer(index);
    IcePatch ice = cirrus_patch(at, level);
    float stride = ice_stride(at);
    if (level == BOUND) return medium_sample(0.0, ice.clearance, stride);

    vec2 uv = ice_uv(at, ice.rise);
    float fraying = 1.0;
    // The light crosses too little ice to show its finest forms.
    if (level == FULL) {
        vec3 in_noise = form.to_noise * vec3(at.p.x, 0.0, at.p.z);
        // Turbulence ruffles the fibres, and breaks them into tufts.
        vec2 eddies = detail_at((in_noise * DETAIL_REPEATS + form.detail_origin) * 2.0, form.detail_lap * 2.0);
        eddies *= ramp(RESOLVED.x, RESOLVED.y, at.blur * form.per_noise_size);
        uv += RUFFLE * eddies;
        // The same map, smaller, frays them, in some places more than in others.
        vec2 fine = (ice_at(uv, FINE_REPEATS, at.blur).rb - FINE_MEANS) *
                    clamp(SILKINESS.x + SILKINESS.y * layer_shape_at(in_noise).g, SILKINESS.z, 1.0);
        uv += FINE_SHIFT * (fine.x + fine.y);
        fraying = exp(dot(FINE_WEIGHTS, vec3(fine, eddies.g)));
    }
    vec4 map = ice_at(uv, vec2(1.0), at.blur);
    float veil = VEIL_GAIN * (LEAST_VEIL + layer.wisps) * square(ice.cover) * exp(COMBING * (map.b - 0.5));
    float density = trail_density(ice, map) + veil;
    density *= fraying / (1.0 + density / DENSEST);
    return medium_sample(layer.extinction * min(density * ice_profile(ice.rise), form.peak_density), ice.clearance,
                         stride);
}
