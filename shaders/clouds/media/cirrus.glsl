// Cirrus: heads, hooks and fall streaks in a veil of fibres. As a patch ages, its trails lengthen and its heads fade.
#include "clouds/media/ice.glsl"

MediumSample cirrus_medium(int index, Place at, int level) {
    const vec2 FADE = vec2(-0.36, 0.22);
    const float TRAIL_GAIN = 6.0;
    const float VEIL_GAIN = 0.36;
    const vec2 TRAIL_LENGTHS = vec2(0.55, 1.5);  // young and old
    const float RUFFLE = 0.004;
    const float TUFTS = 2.2;
    const float TRAIL_FADE = 0.5;
    const float OLD_HEAD = 0.3;
    const float LEAST_VEIL = 0.3;
    const vec2 RESOLVED = vec2(0.008, 0.002);  // pixels, in noise tiles
    const float COMBING = 7.0;
    const float FALL = 0.6;  // of the layer's thickness, from head to tail
    const float STREAK_HEIGHT = 0.4;
    select_layer(index);
    IcePatch ice = ice_patch(at, FADE);
    float stride = ice_stride(at);
    if (level == BOUND) return medium_sample(0.0, ice.clearance, stride);

    // Turbulence ruffles the fibres, and breaks them into tufts.
    vec2 eddies = detail_at((form.to_noise * vec3(at.p.x, 0.0, at.p.z) * DETAIL_REPEATS + form.detail_origin) * 2.0);
    eddies *= ramp(RESOLVED.x, RESOLVED.y, at.blur / form.noise_size);
    vec4 map = ice_at(ice_uv(at, ice.rise) + RUFFLE * eddies, at.blur);
    float longest = mix(TRAIL_LENGTHS.x, TRAIL_LENGTHS.y, ice.decay);
    float grown = smooth_ramp(longest, longest - TRAIL_FADE, map.g) * mix(1.0, OLD_HEAD + map.g, square(ice.decay));
    float streak = exp(-square((ice.rise - 0.5 - FALL * (0.5 - map.g)) / STREAK_HEIGHT));
    float trails = TRAIL_GAIN * square(map.r) * grown * streak * sqrt(ice.cover);
    float veil = VEIL_GAIN * (LEAST_VEIL + layer.wisps) * square(ice.cover) * exp(COMBING * (map.b - 0.5));
    return medium_sample(
        layer.extinction * min((trails + veil) * exp(TUFTS * eddies.g) * ice_profile(ice.rise), form.peak_density),
        ice.clearance, stride);
}
