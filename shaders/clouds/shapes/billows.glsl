// The one path from envelope to density, for all cloud that has billows on a base. It is crisp and dense where it
// rises, and torn and thin at the base, in the lee and in old age. A Style says how much, and is a constant.
#include "clouds/shapes/anvil.glsl"
#include "clouds/shapes/erosion.glsl"
#include "clouds/shapes/scud.glsl"
#include "clouds/shapes/turrets.glsl"

// All were chosen by eye, beside photographs. Pairs are for crisp cloud and for torn, unless they say otherwise.
struct Style {
    float firmness;  // see envelope_at, in envelope.glsl
    // A bound for skipping; see envelope_clearance. It must grow with the folds, the sag and the lace, or they are cut
    // off.
    vec3 reaches;
    float torn;           // with the weighted terms below: 0 or less is crisp, and 1 is torn
    vec4 tearing;         // of decay, the layer's wisps, the smooth noise, and nearness to the base
    float shape_repeats;  // a whole number, which makes the folds smaller
    float folds;          // their gain,
    vec2 smooth_folds;    // the smooth noise's share of them,
    float holding;        // and how firmly those that stray from the envelope are held back
    vec2 reliefs;         // of the detail
    float fraying;        // see Detail
    vec2 sag;             // of the base, in billow depths, for the folds and for the smooth noise
    float lift;           // of the base, as a share of the height that a thin place lacks
    float rounding;       // between the base and the sides, in fold depths
    float slope;          // makes the folded depth a distance again
    float lace;           // how far the surface moves out, in detail tiles
    vec2 edges;           // in noise tiles
    vec3 mixed;           // in detail tiles: the depth at which it is thinnest, and those at which it is whole
    vec3 thinnest;        // its density there, at the base, and at the end of its life
    vec2 mottling;        // in stops of density, for the folds and for the smooth noise
};

// Metres of noise tile above which crisp edges and torn bases grow no wider.
const float LARGEST_TILE = 4000.0;

// Young cloud well above the base is crisp. The smooth noise breaks that up into patches.
float tornness(Style style, Envelope e, float smooth_noise) {
    const float LEAST = 0.1;
    const float TORN_BASE = 0.32;     // in noise tiles
    const float SHRED_HEIGHTS = 0.7;  // a cloud that is this many times lower than its billows is a shred
    float height = max(e.above_base, 0.0) * max(form.per_noise_size, 1.0 / LARGEST_TILE) / TORN_BASE;
    float low = (1.0 - height) / (1.0 + height) + saturate(1.0 - SHRED_HEIGHTS * e.height * form.per_billow_depth);
    return mix(LEAST, 1.0,
               smooth_ramp(0.0, 1.0, style.torn + dot(style.tearing, vec4(e.decay, layer.wisps, smooth_noise, low))));
}

// Metres above the base. They are stretched, so that the octaves move it less than they move the sides.
float above_uneven_base(Style style, Envelope e, vec4 shape) {
    const float DEEPEST_SAG = 1.2;  // in the cloud's heights
    const float STRETCH = 1.15;
    float lacking = max(layer.thickness - e.height, 0.0) * saturate(2.0 * e.height * form.per_thickness);
    return STRETCH / style.slope *
           (e.above_base - style.lift * lacking +
            dot(style.sag, shape.rg) * min(form.billow_depth, DEEPEST_SAG * e.height));
}

// Air gives up water as it rises, so a cloud is thin at its base and densest in its tallest tops.
float adiabatic_density(Style style, Envelope e) {
    const float FULL_AT = 0.07;  // in noise tiles
    float tops = mix(1.0, form.peak_density, ramp(TALL_TOPS_M.x, TALL_TOPS_M.y, e.above_base));
    return mix(style.thinnest.y, 1.0, ramp(0.0, FULL_AT, e.above_base * form.per_noise_size)) *
           max(tops, 1.0 + e.footprint.rain);
}

// Dry air mixes in, and unevenly. So what the octaves carry far outside is a veil and not a bead, and torn cloud has
// dense knots, and thin places that light leaks through.
float dilution(Style style, Surface surface, vec4 shape, float decay, float shredded) {
    float whole = ramp(style.mixed.x, mix(style.mixed.y, style.mixed.z, surface.torn), in_detail_tiles(surface.depth));
    // Larger wisps are thinner, or they would be opaque.
    float thinnest =
        style.thinnest.x * mix(1.0, square(min(USUAL_NOISE_SIZE_M * form.per_noise_size, 1.0)), surface.torn);
    return mix(thinnest, 1.0, whole * whole * (1.0 - shredded)) * exp2(surface.torn * dot(style.mottling, shape.rg)) *
           mix(1.0, style.thinnest.z, square(decay));
}

// See MediumSample.
vec2 density_ceiling(Style style, Envelope e) {
    const float RANGE = 200.0;
    e.above_base += RANGE;
    return vec2(layer.extinction * max(adiabatic_density(style, e), form.rain_density), RANGE);
}

// Of the selected layer.
MediumSample billows(Style style, SamplePoint at, int level) {
    const vec2 TURRET_FOLDS = vec2(0.52, 0.36);  // of the usual depth, where a turret climbs and where it has stalled
    const float STALL_DECAY = 0.6;               // how much older that makes it
    const float LOOSE_BOUND = 1.6;               // a skip may go this much farther past the bound,
    const float TOWER_BOUND = 0.6;               // but a turret's is tight
    const float FROZEN_SMOOTHING = 0.7;
    const float STRAYS_FROM = 0.1;  // in fold depths, as is the next
    const vec2 SHREDDED = vec2(0.05, 0.25);
    const float WIDEST_EDGE = 0.03;  // in thicknesses
    const vec2 TRUSTS = vec2(0.6, 0.35);
    bool is_tower = layer_has(LAYER_FEATURE_TURRETS);
    Envelope e = envelope_at(at, style.firmness);
    float stalled = 0.0;
    if (is_tower) {
        InTurrets turrets = in_turrets(e);
        e.depth = max(e.depth, turrets.depth);
        stalled = level == BOUND ? 0.0 : turrets.stalled;
        e.decay += STALL_DECAY * stalled;
    }
    Anvil anvil = NO_ANVIL;
    if (layer_has(LAYER_FEATURE_ANVILS)) anvil = add_anvil(e);
    e.depth = min(e.depth, outside_holes(at.p, at.altitude));
    float fold_depth = fold_depth_in(e) * (1.0 - FROZEN_SMOOTHING * anvil.frozen) *
                       (is_tower ? mix(TURRET_FOLDS.x, TURRET_FOLDS.y, stalled) : 1.0);
    float clearance = envelope_clearance(e, fold_depth, style.reaches);
    if (layer_has(LAYER_FEATURE_SCUD)) clearance = min(clearance, scud_clearance(e, at));
    float farthest = is_tower ? other_turrets_clearance(e) : NEVER;
    clearance = min(clearance, farthest);
    float stride = min(billowy_stride(at, level), is_tower ? longest_turret_stride(at) : NEVER);
    if (level == BOUND) return medium_sample(0.0, clearance, (is_tower ? TOWER_BOUND : LOOSE_BOUND) * stride);

    vec3 in_noise = noise_space(at);
    vec3 in_shape = style.shape_repeats * (in_noise + form.shape_origin);
    vec3 lap = style.shape_repeats * form.shape_lap;
    vec2 ice = vec2(0.0);
    vec4 shape = layer_has(LAYER_FEATURE_ANVILS) ? shape_in_storm(anvil, at, in_shape, lap, stalled, ice)
                                                 : shape_at(in_shape, lap);
    // Folds that reach far outside the envelope are held back, torn and thinned.
    float strayed = style.holding * max(-e.depth - STRAYS_FROM * fold_depth, 0.0);
    float shredded = smooth_ramp(SHREDDED.x, SHREDDED.y, strayed / fold_depth);
    float torn = max(tornness(style, e, shape.g), shredded);
    float folds = mix(shape.r, shape.g, mix(style.smooth_folds.x, style.smooth_folds.y, torn));
    Surface surface = Surface(e.depth + style.folds * folds * fold_depth - strayed, adiabatic_density(style, e), torn,
                              form.relief * mix(style.reliefs.x, style.reliefs.y, torn), 0.0,
                              detail_place(in_noise, form.detail_origin, shape));
    if (layer_has(LAYER_FEATURE_ANVILS)) freeze(surface, anvil, ice);
    surface.depth =
        style.slope * smooth_min(surface.depth, above_uneven_base(style, e, shape), style.rounding * fold_depth + 1.0);
    surface.edge +=
        mix(style.edges.x * min(form.noise_size, LARGEST_TILE), style.edges.y * form.noise_size, square(surface.torn));
    float diluted = surface.extinction * dilution(style, surface, shape, e.decay, shredded);
    surface.extinction = layer.extinction * min(diluted, max(surface.extinction, 1.0));
    surface.depth += style.lace * detail_tile();
    if (layer_has(LAYER_FEATURE_SCUD)) add_scud(surface, e, at);

    Detail detail = Detail(detail_tile(), in_detail_tiles(1.0), form.detail_lap, style.fraying,
                           WIDEST_EDGE * layer.thickness, TRUSTS);
    MediumSample found = erode(surface, detail, at, level, clearance, stride);
    found.clearance = min(found.clearance, farthest);
    if (is_tower) found.stride = min(found.stride, longest_turret_stride(at));
    found.ceiling = anvil.ceiling.y > 0.0 ? anvil.ceiling : density_ceiling(style, e);
    return found;
}
