// Stratus, stratocumulus, altocumulus and nimbostratus: soft cells that are thick and opaque in the middle, and thin to
// lace at their rims.
#include "clouds/media/envelope.glsl"
#include "clouds/media/erosion.glsl"

MediumSample deck_medium(int index, Place at, int level) {
    const float FIRMNESS = 0.66;
    const float FOLD_GAIN = 2.1;
    const float FOLD_REACH = 0.4;
    const float WISP_REACH = 0.38;
    const float THIN_LIFT = 0.18;  // the base of a thin place is higher, by this share of what it lacks
    const float RIM_LIFT = 0.14;   // and so is that of a cell's rim, in thicknesses
    const float RIM_WIDTH = 0.2;   // in clouds
    const float BASE_RELIEF = 0.55;
    const vec2 EDGES = vec2(0.008, 0.04);  // crisp and torn, in noise tiles
    const vec2 RELIEF_GAINS = vec2(1.6, 0.85);
    const float SMALL_TILE = 1000.0;  // metres of noise tile, above which wisps are shallower
    const float LACE = 0.3;           // the density at a rim
    const float LACE_WIDTH = 0.1;     // in detail tiles
    const float FADED = 0.35;         // and that of a dying cell
    select_layer(index);
    Envelope e = envelope_at(at, FIRMNESS);
    e.depth = min(e.depth, outside_holes(at.p, at.altitude));
    float fold_depth = fold_depth_in(e);
    float reach = WISP_REACH * detail_tile();
    float clearance =
        max(-e.depth - FOLD_REACH * fold_depth - reach, -e.above_base - 0.2 * form.billow_depth - 0.5 * reach);
    float stride = 1.3 * billowy_stride(at, level);
    if (level == BOUND) return medium_sample(0.0, clearance, stride);

    vec3 in_noise = noise_space(at);
    vec4 shape = shape_at(in_noise + form.shape_origin);
    // A placed cloud has no footprint, but is deep in its own envelope.
    float inward = ramp(0.0, RIM_WIDTH * form.cloud_size, max(e.footprint.into, 2.0 * e.depth));
    float rise = saturate(e.above_base / e.height);
    float torn = smooth_ramp(-0.5, 0.7, layer.wisps + 0.6 * e.decay - 0.8 * rise * inward + 1.5 * shape.g);
    float lift = THIN_LIFT * max(layer.thickness - e.height, 0.0) * saturate(2.0 * e.height / layer.thickness) +
                 RIM_LIFT * e.height * square(1.0 - inward);
    float base = 1.4 * (e.above_base - lift + BASE_RELIEF * (shape.r + shape.g) * min(form.billow_depth, e.height));

    Surface surface;
    surface.depth =
        smooth_min(e.depth + FOLD_GAIN * (shape.r + 0.7 * torn * shape.g) * fold_depth, base, 0.3 * fold_depth + 1.0);
    surface.torn = torn;
    // The middle of a cell is smoother than its rim, and is never eaten through.
    surface.relief = mix(RELIEF_GAINS.x, RELIEF_GAINS.y, inward) * clamp(SMALL_TILE / form.noise_size, 0.62, 1.0);
    surface.edge = form.noise_size * mix(EDGES.x, EDGES.y, torn);
    float opacity = mix(LACE, 1.0, square(ramp(-0.2, 0.3, surface.depth / detail_tile())) * mix(0.6, 1.0, inward)) *
                    mix(1.0, FADED, square(e.decay));
    surface.extinction = layer.extinction * (1.0 + e.footprint.rain) * opacity;
    surface.depth += LACE_WIDTH * detail_tile();
    surface.in_detail = detail_place(in_noise, shape);
    return erode(surface, at, level, clearance, stride);
}
