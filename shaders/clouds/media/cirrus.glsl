// Cirrus: heads, hooks and fall streaks in a veil of fibres. As a patch ages, its trails lengthen and its heads fade.
#include "clouds/media/ice.glsl"

MediumSample cirrus_medium(int index, Place at, int level) {
    const vec2 FADE = vec2(-0.22, 0.16);
    const float TRAIL_GAIN = 5.5;
    const float VEIL_GAIN = 0.8;
    const vec2 TRAIL_LENGTHS = vec2(0.55, 1.5);  // young and old
    const float FALL = 0.6;                      // of the layer's thickness, from head to tail
    const float STREAK_HEIGHT = 0.4;
    select_layer(index);
    IcePatch ice = ice_patch(at, FADE);
    float stride = ice_stride(at);
    if (level == BOUND) return medium_sample(0.0, ice.clearance, stride);

    vec4 map = ice_at(ice_uv(at, ice.rise), at.blur);
    float longest = mix(TRAIL_LENGTHS.x, TRAIL_LENGTHS.y, ice.decay);
    float grown = smooth_ramp(longest, longest - 0.5, map.g) * mix(1.0, 0.3 + map.g, square(ice.decay));
    float streak = exp(-square((ice.rise - 0.5 - FALL * (0.5 - map.g)) / STREAK_HEIGHT));
    float trails = TRAIL_GAIN * square(map.r) * grown * streak * sqrt(ice.cover);
    float veil = VEIL_GAIN * layer.wisps * square(max(2.2 * map.b - 1.5 + ice.cover, 0.0)) * ice.cover;
    return medium_sample(layer.extinction * min((trails + veil) * ice_profile(ice.rise), form.peak_density), ice.clearance, stride);
}
