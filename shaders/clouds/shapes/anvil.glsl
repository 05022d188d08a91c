// A storm's top, where its tower freezes and spreads under the tropopause. Lengths are in the layer's thicknesses,
// unless said.
#include "clouds/shapes/envelope.glsl"
#include "clouds/shapes/erosion.glsl"

struct Anvil {
    float share;    // from 0 in the tower to 1 in the anvil
    float frozen;   // from 0 in water to 1 in ice
    float density;  // relative to the layer's
    float pouches;  // from 0 to 1, where mammatus hang
    vec2 ceiling;   // see MediumSample
};

const Anvil NO_ANVIL = Anvil(0.0, 0.0, 1.0, 0.0, vec2(0.0));
const vec2 FIBRE_DENSITIES = vec2(0.2, 2.0);

// Ice evaporates slowly, so an anvil ends in a veil and not at an edge. `inward` runs from its rim to its core.
float anvil_density(float inward) {
    const vec2 RIM_AND_CORE = vec2(0.06, 0.36);
    return mix(RIM_AND_CORE.x, RIM_AND_CORE.y, inward) * square(inward);
}

// Metres above its underside, and below its top.
vec2 anvil_depths(Envelope e) {
    const float TROPOPAUSE = 0.86;
    const float WEDGE = 0.1;    // its underside falls by this for each metre inward
    const float FUNNEL = 0.32;  // and faster, by this at a cloud's width
    const float DOME = 0.025;   // its top rises by this
    const float UNDERSIDE_SLOPE = 0.9;
    float into = e.footprint.into_anvil;
    float below_lid = TROPOPAUSE * layer.thickness - e.above_base;
    return vec2(into * (WEDGE + FUNNEL * max(into, 0.0) / form.cloud_size) - UNDERSIDE_SLOPE * below_lid,
                below_lid + DOME * into);
}

// Joins the anvil to the tower's envelope, in one smooth body.
Anvil add_anvil(inout Envelope e) {
    const float RIM_ROUNDING = 0.03;
    const vec2 FILLETS = vec2(0.02, 0.24);  // at the top, and from FILLET_HEIGHT down
    const float FILLET_HEIGHT = 0.6;
    const vec2 TOWER_TO_ANVIL = vec2(-0.04, 0.1);
    const vec2 FREEZING = vec2(0.48, 0.72);
    const float FROZEN_TOWER = 0.8;
    const vec2 OVERSHOOT = vec2(0.84, 0.93);
    const vec2 RIM_TO_CORE = vec2(-0.08, 0.6);  // in clouds' widths
    const vec2 POUCHED = vec2(0.45, 0.75);      // of that way
    const float UNDER_MIDDLE = 0.05;
    const vec2 CEILING_RANGE = vec2(0.035, 0.06);  // in clouds' widths, and the most of the way inward that is
    vec2 depths = anvil_depths(e);
    float depth = smooth_min(depths.x, depths.y, RIM_ROUNDING * layer.thickness);
    float from_tower = (depth - e.depth) / layer.thickness;
    float height = e.above_base / layer.thickness;
    float inward = ramp(RIM_TO_CORE.x, RIM_TO_CORE.y, e.footprint.into_anvil / form.cloud_size);

    Anvil anvil;
    anvil.share = smooth_ramp(TOWER_TO_ANVIL.x, TOWER_TO_ANVIL.y, from_tower);
    // The strongest updraught overshoots the anvil, still in hard billows.
    anvil.frozen = max(anvil.share, FROZEN_TOWER * smooth_ramp(FREEZING.x, FREEZING.y, height) *
                                        smooth_ramp(OVERSHOOT.y, OVERSHOOT.x, height));
    anvil.density = mix(1.0, anvil_density(inward), anvil.share);
    anvil.pouches = anvil.share * smooth_ramp(POUCHED.x, POUCHED.y, inward) *
                    smooth_ramp(0.0, UNDER_MIDDLE * layer.thickness, depths.y - depths.x);
    anvil.ceiling =
        vec2(FIBRE_DENSITIES.y * layer.extinction * anvil_density(min(inward + CEILING_RANGE.y, 1.0)),
             min(0.5 * (from_tower - TOWER_TO_ANVIL.y) * layer.thickness, CEILING_RANGE.x * form.cloud_size));
    e.depth = smooth_max(e.depth, depth,
                         layer.thickness * mix(FILLETS.x, FILLETS.y, smooth_ramp(1.0, FILLET_HEIGHT, height)));
    return anvil;
}

// Ice is soft and combed into fibres, but for its pouches, which are billows that hang.
void freeze(inout Surface surface, Anvil anvil, SamplePoint at, int level) {
    const float FIBRE_DEPTH = 0.066;
    const float FINE_FIBRES = 0.45;
    const float FIBRE_CONTRAST = 3.0;
    const float POUCH_DEPTH = 0.075;
    const float POUCH_REPEATS = 6.0;
    // For ice and for pouches.
    const vec2 RELIEFS = vec2(0.15, 0.12);
    const vec2 EDGES = vec2(0.03, 0.011);
    vec3 in_fibres = fibre_space(at.p.xz, at.altitude);
    float fibres = shape_at(in_fibres, form.fibre_lap).g;
    if (level == FULL) fibres += FINE_FIBRES * detail_at(2.0 * in_fibres, 2.0 * form.fibre_lap).g;
    surface.depth += anvil.frozen * (1.0 - anvil.pouches) * FIBRE_DEPTH * layer.thickness * fibres;
    if (level != COARSE)
        surface.depth += anvil.pouches * POUCH_DEPTH * layer.thickness *
                         detail_at(POUCH_REPEATS * broad_space(noise_space(at)), POUCH_REPEATS * broad_lap()).r;
    surface.extinction =
        mix(surface.extinction, 1.0, anvil.share) * anvil.density *
        mix(1.0, clamp(1.0 + FIBRE_CONTRAST * fibres, FIBRE_DENSITIES.x, FIBRE_DENSITIES.y), anvil.share);
    surface.torn = mix(surface.torn, 1.0 - anvil.pouches, anvil.frozen);
    surface.relief = mix(surface.relief, mix(RELIEFS.x, RELIEFS.y, anvil.pouches), anvil.frozen);
    surface.edge = layer.thickness * anvil.frozen * mix(EDGES.x, EDGES.y, anvil.pouches);
}
