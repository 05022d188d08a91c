// Cumulus, congestus and cumulonimbus: clusters of thermals over one flat base. They are crisp and dense where they
// rise, and torn and thin at the base, in the lee and in old age. The numbers were chosen by eye, beside photographs.
#include "clouds/shapes/anvil.glsl"
#include "clouds/shapes/erosion.glsl"
#include "clouds/shapes/thermals.glsl"

// Metres of noise tile: that of cumulus, and that above which crisp edges and torn bases grow no wider.
const float USUAL_TILE = 3100.0;
const float LARGEST_TILE = 4000.0;

// Young cloud well above the base is crisp. The smooth noise breaks that up into patches.
float tornness(Envelope e, float smooth_noise) {
    const float LEAST = 0.1;
    const float TORN_BASE = 0.16;     // in noise tiles
    const float SHRED_HEIGHTS = 0.7;  // a cloud that is this many times lower than its billows is a shred
    // Of decay, the artist's wisps, and the noise.
    const vec3 WEIGHTS = vec3(1.7, 1.5, 3.0);
    const vec3 NEUTRAL = vec3(0.48, 0.45, 0.0);
    const float WHOLLY_TORN = 1.3;
    float height = max(e.above_base, 0.0) / (TORN_BASE * min(form.noise_size, LARGEST_TILE));
    float low = 1.0 - 2.0 * height / (height + 2.0);
    low += saturate(1.0 - SHRED_HEIGHTS * e.height / form.billow_depth);
    return LEAST + (1.0 - LEAST) * smooth_ramp(0.0, WHOLLY_TORN,
                                               low + dot(WEIGHTS, vec3(e.decay, layer.wisps, smooth_noise) - NEUTRAL));
}

// Air gives up water as it rises, so a cloud is thin at its base and densest in its tallest tops.
float adiabatic_density(Envelope e) {
    const float FULL_AT = 0.07;  // in noise tiles
    const float AT_BASE = 0.5;
    const vec2 TALL = vec2(1600.0, 3200.0);
    float tops = mix(1.0, form.peak_density, ramp(TALL.x, TALL.y, e.above_base));
    return mix(AT_BASE, 1.0, ramp(0.0, FULL_AT * form.noise_size, e.above_base)) * max(tops, 1.0 + e.footprint.rain);
}

// See MediumSample.
vec2 heap_ceiling(Envelope e) {
    const float RANGE = 200.0;
    e.above_base += RANGE;
    return vec2(layer.extinction * max(adiabatic_density(e), form.rain_density), RANGE);
}

// Metres above the base, which sags more as a cloud ages. They are stretched, so that the octaves move it less than
// they move the sides.
float above_uneven_base(Envelope e, vec4 shape) {
    const float STRETCH = 1.55;
    const float SAG = 0.25;     // in billow depths
    const float DEEPEST = 1.5;  // in the cloud's heights
    return STRETCH * (e.above_base +
                      SAG * (0.5 + e.decay) * (2.0 * shape.r + shape.g) * min(form.billow_depth, DEEPEST * e.height));
}

// What the octaves carry far outside has mixed with dry air, and is a veil and not a bead.
float dilution(Surface surface, float shredded) {
    // In detail tiles: where it is thinnest, and where it is whole if crisp, and if torn.
    const vec3 MIXED = vec3(-0.13, -0.02, 0.18);
    const float THINNEST = 0.3;
    float whole = ramp(MIXED.x, mix(MIXED.y, MIXED.z, surface.torn), surface.depth / detail_tile());
    // Larger wisps are thinner, or they would be opaque.
    float thinnest = THINNEST * mix(1.0, square(min(USUAL_TILE / form.noise_size, 1.0)), surface.torn);
    return mix(thinnest, 1.0, whole * whole * (1.0 - shredded));
}

// Dry air mixes in unevenly, so torn cloud has dense knots, and thin places that light leaks through.
float unevenness(float torn, vec4 shape) {
    const vec2 STOPS = vec2(2.0, 3.5);  // for each unit of the folds, and of the smooth noise
    return exp2(torn * dot(STOPS, shape.rg));
}

MediumSample heaped_medium(int index, SamplePoint at, int level) {
    const vec3 REACHES = vec3(0.34, 0.11, 0.16);
    const float FIRMNESS = 0.85;
    const vec2 THERMAL_FOLDS = vec2(0.9, 0.55);  // of the usual depth, where a thermal climbs and where it has stalled
    const float STALL_DECAY = 0.45;              // how much older that makes it
    // Thermals steepen the depth. These make up for that, in the clearance and in the detail.
    const float TOWER_SLOPE = 0.55;
    const float TOWER_RELIEF = 1.25;
    const float TOWER_SHEAR = 0.35;  // a whole flank that is drawn out into filaments looks like fur
    const float FOLD_GAIN = 2.1;
    const float FOLDED_SLOPE = 0.7;    // folds steepen the depth, and this makes it a distance again
    const float TORN_SMOOTHING = 0.4;  // the smooth noise's share of torn folds
    const float FROZEN_SMOOTHING = 0.7;
    const float BASE_ROUNDING = 0.08;  // in fold depths, as are the next two
    const float STRAYS_FROM = 0.1;
    const vec2 SHREDDED = vec2(0.05, 0.25);
    const float STRAY_PULL = 0.8;
    const vec2 EDGES = vec2(0.001, 0.018);  // crisp and torn, in noise tiles
    select_layer(index);
    Envelope e = envelope_at(at, FIRMNESS);
    Anvil anvil = NO_ANVIL;
    if (layer_has(LAYER_FEATURE_ANVILS)) anvil = add_anvil(e);
    Thermal thermal = NO_THERMAL;
    if (layer_has(LAYER_FEATURE_THERMALS)) thermal = thermal_at(e, at);
    e.depth += thermal.bulge * (1.0 - FROZEN_SMOOTHING * anvil.frozen);
    e.depth = min(e.depth, outside_holes(at.p, at.altitude));
    float fold_depth = fold_depth_in(e) * (1.0 - FROZEN_SMOOTHING * anvil.frozen);
    if (layer_has(LAYER_FEATURE_THERMALS)) fold_depth *= mix(THERMAL_FOLDS.x, THERMAL_FOLDS.y, thermal.stalled);
    e.decay += STALL_DECAY * thermal.stalled;
    float clearance = envelope_clearance(e, fold_depth, REACHES);
    float slack = layer_has(LAYER_FEATURE_THERMALS) ? TOWER_SLOPE : 1.0;
    float stride = billowy_stride(at, level);
    if (level == BOUND) return medium_sample(0.0, slack * clearance, slack * stride);

    vec3 in_noise = noise_space(at);
    vec4 shape = layer_shape_at(in_noise);
    float torn = tornness(e, shape.g);
    Surface surface =
        Surface(e.depth, adiabatic_density(e), torn, layer_has(LAYER_FEATURE_THERMALS) ? TOWER_RELIEF : 1.0, 0.0,
                detail_place(in_noise, shape, torn * (layer_has(LAYER_FEATURE_THERMALS) ? TOWER_SHEAR : 1.0)));
    // Folds that reach far outside the envelope are held back, torn and thinned.
    float strayed = max(-e.depth - STRAYS_FROM * fold_depth, 0.0);
    float shredded = smooth_ramp(SHREDDED.x, SHREDDED.y, strayed / fold_depth);
    surface.torn = max(surface.torn, shredded);
    surface.depth +=
        FOLD_GAIN * mix(shape.r, shape.g, TORN_SMOOTHING * surface.torn) * fold_depth - STRAY_PULL * strayed;
    if (layer_has(LAYER_FEATURE_ANVILS)) freeze(surface, anvil, at, level);
    surface.depth =
        FOLDED_SLOPE * smooth_min(surface.depth, above_uneven_base(e, shape), BASE_ROUNDING * fold_depth + 1.0);
    surface.edge += mix(EDGES.x * min(form.noise_size, LARGEST_TILE), EDGES.y * form.noise_size, square(surface.torn));
    float mixed = surface.extinction * dilution(surface, shredded) * unevenness(surface.torn, shape);
    surface.extinction = layer.extinction * min(mixed, max(surface.extinction, 1.0));

    MediumSample found = erode(surface, at, level, clearance, stride);
    found.clearance *= slack;
    found.ceiling = anvil.ceiling.y > 0.0 ? anvil.ceiling : heap_ceiling(e);
    return found;
}
