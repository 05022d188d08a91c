// The smooth shape of a billowy layer's clouds, in metres: a height profile over each footprint.
// Working in distances gives dense cloud a real surface, and tells a ray how far it may skip.
#include "clouds/shapes/footprint.glsl"

struct Envelope {
    float depth;  // inside the sides and the top
    float above_base;
    float height;  // from base to top, here
    float decay;
    Footprint footprint;
};

float detail_tile() { return form.noise_size / DETAIL_REPEATS; }
float in_detail_tiles(float metres) { return metres * form.per_noise_size * DETAIL_REPEATS; }

// The artist's curve: six points, joined by straight lines.
float profile_widening(float rise, float top) {
    const vec2 WIDEST = vec2(0.25, 0.6);  // in clouds' widths, and in their heights
    vec3 from_point = 5.0 * min(rise, 1.0) - vec3(0.0, 1.0, 2.0);
    float widening = dot(layer.lower_profile, max(1.0 - abs(from_point), 0.0)) +
                     dot(layer.upper_profile, max(1.0 - abs(from_point - 3.0), 0.0));
    return widening * min(WIDEST.x * form.cloud_size, WIDEST.y * top);
}

// The mound that a tower's turrets rise from. Returns how far its side has drawn in, and the slope of that.
vec2 mound_side(float rise, float top) {
    const float TAPER = 0.8;
    return TAPER * vec2(rise * top, 1.0);
}

// A tall tower's mound ends so many times lower than the footprint's top, which only its turrets reach.
float mound_lowering(float top) {
    const float MOST = 0.4;
    const float TALL = 2500.0;
    return 1.0 + MOST * saturate(top / TALL);
}

// Sides that draw in as they rise, under a cap. Each thermal is a peak of `into`, and so of the cloud.
float profile_depth(float into, float above_base, float top) {
    const float FOOT_SLOPE = 0.45;  // as a share of the taper
    const float HEAP_TAPER = 0.5;
    const float HEAP_HEIGHT = 2000.0;
    const float CAP_SLOPE = 0.75;  // the top is uneven, so its height overstates the distance
    const float CAP_ROUNDING = 0.3;
    const float FOLDS_TAKE = 0.06;  // in their depths: what is given back to keep the cover
    float rise = max(above_base, 0.0) / top;
    // A tall type's small clouds are heaps, and not pillars.
    float taper = max(form.taper, HEAP_TAPER * min(HEAP_HEIGHT / top, 1.0));
    // How far the side has drawn in, and its slope.
    vec2 drawn_in = taper * vec2(rise * (rise + FOOT_SLOPE) * top, 2.0 * rise + FOOT_SLOPE);
    if (layer_has(LAYER_FEATURE_TURRETS)) drawn_in = mound_side(rise, top);
    if (layer_has(LAYER_FEATURE_SHAPED_PROFILE)) into += profile_widening(rise, top);
    float side = (into + FOLDS_TAKE * form.billow_depth - drawn_in.x) * inversesqrt(1.0 + square(drawn_in.y));
    if (layer_has(LAYER_FEATURE_TURRETS)) above_base *= mound_lowering(top);
    return smooth_min(side, CAP_SLOPE * (top - above_base), CAP_ROUNDING * top);
}

// `firmness` scales the depth into a footprint: the less it is, the more the noise frays the outline.
Envelope envelope_at(SamplePoint at, float firmness) {
    vec3 waves = weather_waves(at.p.xz);
    float above_base = at.altitude - layer.base - form.base_swing * waves.z;
    Footprint footprint = footprint_at(at.p.xz - form.lean * above_base, waves);
    above_base -= footprint.lift;
    return Envelope(profile_depth(firmness * footprint.into, above_base, footprint.top), above_base, footprint.top,
                    footprint.decay, footprint);
}

// Small clouds have shallow folds, or they would fall to crumbs; and folds grow with height.
float fold_depth_in(Envelope e) {
    const float MOST_OF_HEIGHT = 1.0;
    const float FULL_AT = 2.0 / 3.0;
    const float AT_BASE = 0.7;
    return min(form.billow_depth, MOST_OF_HEIGHT * e.height) *
           mix(AT_BASE, 1.0, saturate(e.above_base / (FULL_AT * e.height)));
}

// `reaches` are the farthest that folds stand out and hang down, in their depths, and wisps beyond them, in detail
// tiles.
float envelope_clearance(Envelope e, float fold_depth, vec3 reaches) {
    float wisps = reaches.z * form.noise_size / DETAIL_REPEATS;
    return max(-e.depth - reaches.x * fold_depth - wisps, -e.above_base - reaches.y * form.billow_depth - 0.5 * wisps);
}

// A step that resolves billows, or for the shadows, whole clouds.
float billowy_stride(SamplePoint at, int level) {
    const float LEAST_STEPS = 24.0;
    const vec2 SHADOW_STEPS = vec2(14.0, 17.0);  // in a thickness, and in a noise tile
    if (level == COARSE) return min(layer.thickness / SHADOW_STEPS.x, form.noise_size / SHADOW_STEPS.y);
    return stride_for(at, form.near_stride, layer.thickness / LEAST_STEPS);
}
