// Cumulus, congestus and cumulonimbus: clusters of thermals over one flat base. They are crisp and dense where they
// rise, and torn and thin at the base, in the lee and in old age.
#include "clouds/media/anvil.glsl"
#include "clouds/media/erosion.glsl"

const float FOLD_GAIN = 1.9;
const float FOLD_REACH = 0.28;  // the farthest that folds stand out, in their depths
const float WISP_REACH = 0.16;  // and wisps beyond them, in detail tiles
const float BASE_REACH = 0.13;
const float BASE_RELIEF = 0.22;  // billows on the base, relative to those above

// Young cloud well above the base is crisp. The smooth noise breaks that up into patches.
float tornness(Envelope e, float smooth_noise) {
    const float LEAST = 0.12;
    const float TORN_BASE = 0.16;              // in noise tiles
    const vec3 WEIGHTS = vec3(1.5, 1.5, 2.2);  // of decay, the artist's wisps, and the noise
    float height = max(e.above_base, 0.0) / (TORN_BASE * min(form.noise_size, 4000.0));
    float low = 1.0 - 2.0 * height / (height + 2.0);
    // A cloud lower than its own billows is a shred.
    low += saturate(1.0 - 0.7 * e.height / form.billow_depth);
    return LEAST +
           (1.0 - LEAST) *
               smooth_ramp(0.0, 1.3, low + dot(WEIGHTS, vec3(e.decay - 0.35, layer.wisps - 0.45, smooth_noise)));
}

// Air gives up water as it rises, so a cloud is thin at its base and densest in its tallest tops.
float adiabatic_density(Envelope e) {
    const float FULL_AT = 0.07;  // in noise tiles
    const float AT_BASE = 0.25;
    const vec2 TALL = vec2(1600.0, 3200.0);
    float tops = mix(1.0, form.peak_density, ramp(TALL.x, TALL.y, e.above_base));
    return mix(AT_BASE, 1.0, ramp(0.0, FULL_AT * form.noise_size, e.above_base)) * max(tops, 1.0 + e.footprint.rain);
}

MediumSample heaped_medium(int index, Place at, int level) {
    const float FOLDED_SLOPE = 0.7;  // folds steepen the depth, and this makes it a distance again
    const float FIRMNESS = 0.85;
    const float STRAY_PULL = 0.7;
    const vec2 EDGES = vec2(0.0008, 0.005);  // crisp and torn, in noise tiles
    const vec2 MIXED_IN = vec2(0.0, 0.22);   // how deep dry air thins the cloud, in detail tiles
    const vec2 THINNEST = vec2(0.35, 0.2);
    const float FIBRE_DEPTH = 0.22;  // in thicknesses
    select_layer(index);
    Envelope e = envelope_at(at, FIRMNESS);
    Anvil anvil = NO_ANVIL;
    if (layer_has(ANVILS)) anvil = add_anvil(e);
    e.depth = min(e.depth, outside_holes(at.p, at.altitude));
    float fold_depth = fold_depth_in(e) * (1.0 - 0.7 * anvil.frozen);
    float reach = WISP_REACH * detail_tile();
    float clearance =
        max(-e.depth - FOLD_REACH * fold_depth - reach, -e.above_base - BASE_REACH * form.billow_depth - 0.5 * reach);
    float stride = billowy_stride(at, level);
    if (level == BOUND) return medium_sample(0.0, clearance, stride);

    vec3 in_noise = noise_space(at);
    vec4 shape = shape_at(in_noise + form.shape_origin);
    float torn = tornness(e, shape.g);
    // Folds that reach far outside the envelope are held back, and thinned.
    float strayed = max(-e.depth - 0.1 * fold_depth, 0.0);
    float sides =
        e.depth + FOLD_GAIN * mix(shape.r, 0.6 * shape.r + 0.4 * shape.g, torn) * fold_depth - STRAY_PULL * strayed;
    float shredded = smooth_ramp(0.15 * fold_depth, 0.4 * fold_depth, strayed);
    float relief = 1.0;
    if (layer_has(ANVILS)) {
        float fibres = shape_at(fibre_space(at.p.xz, at.altitude)).g;
        sides += anvil.frozen * (1.0 - anvil.pouches) * FIBRE_DEPTH * layer.thickness * 0.3 * fibres;
        anvil.density *= 1.0 + anvil.share * clamp(3.0 * fibres, -0.8, 1.0);
        torn = mix(torn, 1.0 - anvil.pouches, anvil.frozen);
        relief = 1.0 - anvil.frozen * mix(0.85, 0.25, anvil.pouches);
    }
    // The base's distance is stretched, so that the same noise moves it less than the sides.
    float base = 1.6 * (e.above_base + BASE_RELIEF * (0.5 + e.decay) * (2.0 * shape.r + shape.g) *
                                           min(form.billow_depth, 1.5 * e.height));

    Surface surface;
    surface.depth = FOLDED_SLOPE * smooth_min(sides, base, 0.15 * fold_depth + 1.0);
    surface.torn = torn;
    surface.relief = relief;
    surface.edge = min(form.noise_size, 4000.0) * mix(EDGES.x, EDGES.y, torn * torn) +
                   0.03 * layer.thickness * anvil.frozen * (1.0 - 0.8 * anvil.pouches);
    // What the octaves carry far outside has mixed with dry air, and is a veil and not a bead.
    float mixed = ramp(-0.16, mix(MIXED_IN.x, MIXED_IN.y, torn), surface.depth / detail_tile());
    float density = mix(adiabatic_density(e), 1.0, anvil.share) * anvil.density *
                    mix(mix(THINNEST.x, THINNEST.y, torn), 1.0, mixed * mixed * (1.0 - shredded));
    surface.extinction = layer.extinction * density;
    surface.in_detail = detail_place(in_noise, shape);
    MediumSample found = erode(surface, at, level, clearance, stride);
    found.ceiling = anvil.ceiling;
    return found;
}
