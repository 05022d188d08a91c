// Stratus, stratocumulus, altocumulus and nimbostratus: soft cells that are thick and opaque in the middle, and thin to
// lace at their rims. `inward` runs from a cell's rim to its middle. The numbers were chosen by eye, beside
// photographs.
#include "clouds/shapes/envelope.glsl"
#include "clouds/shapes/erosion.glsl"

// Only the top of a young cell's middle is crisp.
float deck_tornness(Envelope e, float inward, float smooth_noise) {
    const vec3 WEIGHTS = vec3(0.6, -0.8, 1.5);  // of decay, height in the middle, and the noise
    const vec2 CRISP_TO_TORN = vec2(-0.5, 0.7);
    return smooth_ramp(
        CRISP_TO_TORN.x, CRISP_TO_TORN.y,
        layer.wisps + dot(WEIGHTS, vec3(e.decay, saturate(e.above_base / e.height) * inward, smooth_noise)));
}

// Metres above the base, stretched so that the octaves move it less than the top. Cells hang lowest in their middles.
float above_deck_base(Envelope e, float inward, vec4 shape) {
    const float STRETCH = 1.15;
    const float THIN_LIFT = 0.18;  // of the height that a thin place lacks
    const float RIM_LIFT = 0.06;   // of its own height
    const float SAG = 0.75;        // in billow depths
    float lift = THIN_LIFT * max(layer.thickness - e.height, 0.0) * saturate(2.0 * e.height / layer.thickness) +
                 RIM_LIFT * e.height * square(1.0 - inward);
    return STRETCH * (e.above_base - lift + SAG * (shape.r + shape.g) * min(form.billow_depth, e.height));
}

float deck_density(Envelope e, float inward, float depth, float smooth_noise) {
    const vec2 LACE_TO_BODY = vec2(-0.3, 0.2);  // in detail tiles
    const float LACE = 0.24;
    const float RIM = 0.8;
    const float DYING = 0.25;
    const float MOTTLING = 3.6;
    const float THINNEST_PATCH = 0.25;
    float body = square(ramp(LACE_TO_BODY.x, LACE_TO_BODY.y, depth / detail_tile())) * mix(RIM, 1.0, inward);
    return (1.0 + e.footprint.rain) * mix(LACE, 1.0, body) * mix(1.0, DYING, square(e.decay)) *
           clamp(1.0 + MOTTLING * smooth_noise, THINNEST_PATCH, 1.0);
}

MediumSample deck_medium(int index, SamplePoint at, int level) {
    const vec3 REACHES = vec3(0.45, 0.24, 0.42);
    const float FIRMNESS = 0.66;
    const float SOFT_STRIDES = 1.3;
    const float FOLD_GAIN = 2.8;
    const vec2 SMOOTH_FOLDS = vec2(0.35, 0.7);  // the smooth noise's share of them, crisp and torn
    const float BASE_ROUNDING = 0.3;            // in fold depths
    const float RIM_WIDTH = 0.2;                // in clouds
    const float LACE_WIDTH = 0.16;              // in detail tiles
    const vec2 EDGES = vec2(0.015, 0.06);       // crisp and torn, in noise tiles
    const vec2 RELIEFS = vec2(2.1, 1.6);        // at the rim, and in the middle, which must not be eaten through
    const vec2 SHALLOWER = vec2(1000.0, 0.62);  // from this many metres of noise tile, down to this share
    select_layer(index);
    Envelope e = envelope_at(at, FIRMNESS);
    e.depth = min(e.depth, outside_holes(at.p, at.altitude));
    float fold_depth = fold_depth_in(e);
    float clearance = envelope_clearance(e, fold_depth, REACHES);
    float stride = SOFT_STRIDES * billowy_stride(at, level);
    if (level == BOUND) return medium_sample(0.0, clearance, stride);

    vec3 in_noise = noise_space(at);
    vec4 shape = layer_shape_at(in_noise);
    // A placed cloud has no footprint, but is deep in its own envelope.
    float inward = ramp(0.0, RIM_WIDTH * form.cloud_size, max(e.footprint.into, 2.0 * e.depth));
    float torn = deck_tornness(e, inward, shape.g);
    float depth =
        smooth_min(e.depth + FOLD_GAIN * mix(shape.r, shape.g, mix(SMOOTH_FOLDS.x, SMOOTH_FOLDS.y, torn)) * fold_depth,
                   above_deck_base(e, inward, shape), BASE_ROUNDING * fold_depth + 1.0);
    float relief = mix(RELIEFS.x, RELIEFS.y, inward) * clamp(SHALLOWER.x / form.noise_size, SHALLOWER.y, 1.0);
    Surface surface =
        Surface(depth + LACE_WIDTH * detail_tile(), layer.extinction * deck_density(e, inward, depth, shape.g), torn,
                relief, form.noise_size * mix(EDGES.x, EDGES.y, torn), detail_place(in_noise, shape, 0.0));
    return erode(surface, at, level, clearance, stride);
}
