// A storm's top, where its tower freezes and spreads under the tropopause. Lengths are in the layer's thicknesses,
// unless said.
#include "clouds/shapes/envelope.glsl"
#include "clouds/shapes/erosion.glsl"

struct Anvil {
    float share;    // from 0 in the tower to 1 in the anvil
    float frozen;   // from 0 in water to 1 in ice
    float density;  // relative to the layer's
    float pouches;  // from 0 to 1, where mammatus hang
    float adrift;   // from 0 over a tower to 1 far from any, where it is old and combed out
    vec2 ceiling;   // see MediumSample
};

const Anvil NO_ANVIL = Anvil(0.0, 0.0, 1.0, 0.0, 0.0, vec2(0.0));
const float DENSEST_FIBRE = 2.0;

// Ice evaporates slowly, so an anvil ends in a veil and not at an edge. `inward` runs from its rim to its core.
float anvil_density(float inward) {
    const vec2 RIM_AND_CORE = vec2(0.06, 0.36);
    return mix(RIM_AND_CORE.x, RIM_AND_CORE.y, inward) * square(inward);
}

// How far it is above its underside, and below its top.
vec2 anvil_depths(float height, float into_anvil) {
    const float TROPOPAUSE = 0.86;
    const float WEDGE = 0.1;    // its underside falls by this for each metre inward
    const float FUNNEL = 0.32;  // and faster, by this at a cloud's width
    const float DOME = 0.025;   // its top rises by this
    const float UNDERSIDE_SLOPE = 0.9;
    float into = into_anvil * form.per_thickness;
    return vec2(into * (WEDGE + FUNNEL * max(into_anvil * form.per_cloud_size, 0.0)), DOME * into) +
           vec2(-UNDERSIDE_SLOPE, 1.0) * (TROPOPAUSE - height);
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
    const vec2 ADRIFT = vec2(0.0, -0.3);           // in clouds' widths into the footprint
    float height = e.above_base * form.per_thickness;
    float tower = e.depth * form.per_thickness;
    vec2 depths = anvil_depths(height, e.footprint.into_anvil);
    float depth = smooth_min(depths.x, depths.y, RIM_ROUNDING);
    float from_tower = depth - tower;
    float inward = ramp(RIM_TO_CORE.x, RIM_TO_CORE.y, e.footprint.into_anvil * form.per_cloud_size);

    Anvil anvil;
    anvil.share = smooth_ramp(TOWER_TO_ANVIL.x, TOWER_TO_ANVIL.y, from_tower);
    // The strongest updraught overshoots the anvil, still in hard billows.
    anvil.frozen = max(anvil.share, FROZEN_TOWER * smooth_ramp(FREEZING.x, FREEZING.y, height) *
                                        smooth_ramp(OVERSHOOT.y, OVERSHOOT.x, height));
    anvil.density = mix(1.0, anvil_density(inward), anvil.share);
    anvil.pouches =
        anvil.share * smooth_ramp(POUCHED.x, POUCHED.y, inward) * smooth_ramp(0.0, UNDER_MIDDLE, depths.y - depths.x);
    anvil.adrift = anvil.share * (1.0 - inward) * ramp(ADRIFT.x, ADRIFT.y, e.footprint.into * form.per_cloud_size);
    anvil.ceiling =
        vec2(DENSEST_FIBRE * layer.extinction * anvil_density(min(inward + CEILING_RANGE.y, 1.0)),
             min(0.5 * (from_tower - TOWER_TO_ANVIL.y) * layer.thickness, CEILING_RANGE.x * form.cloud_size));
    e.depth =
        layer.thickness * smooth_max(tower, depth, mix(FILLETS.x, FILLETS.y, smooth_ramp(1.0, FILLET_HEIGHT, height)));
    return anvil;
}

// Water has folds, ice is combed into fibres, and its pouches are billows that hang. One fetch serves whichever a point
// has, and fades out where one gives way to the next. Returns the water's shape noise, and the other two in `ice`.
vec4 shape_in_storm(Anvil anvil, SamplePoint at, vec3 place, vec3 lap, float stalled, out vec2 ice) {
    const float STALL_FREEZING = 0.5;  // an old thermal freezes first
    const float HANDOVER = 0.2;
    vec2 past = vec2(anvil.frozen + STALL_FREEZING * (stalled - 0.5), anvil.pouches) - 0.5;
    if (past.x > 0.0 && past.y <= 0.0) {
        place = fibre_space(at.p.xz, at.altitude);
        lap = form.fibre_lap;
    }
    vec4 noise = shape_at(place, lap);
    ice = noise.gr * saturate(past.x / HANDOVER) * clamp(vec2(-past.y, past.y) / HANDOVER, 0.0, 1.0);
    return noise * saturate(-past.x / HANDOVER);
}

// `ice` is from shape_in_storm.
void freeze(inout Surface surface, Anvil anvil, vec2 ice) {
    // Over a tower, and adrift.
    const vec2 FIBRE_DEPTHS = vec2(0.006, 0.03);
    const vec2 FIBRE_CONTRASTS = vec2(3.0, 8.0);  // in stops
    const float ADRIFT_STOPS = -1.5;
    const float POUCH_DEPTH = 0.05;
    const float RELIEF = 0.12;
    const vec2 EDGES = vec2(0.018, 0.011);  // for fibres and for pouches
    surface.depth += layer.thickness * dot(vec2(mix(FIBRE_DEPTHS.x, FIBRE_DEPTHS.y, anvil.adrift), POUCH_DEPTH), ice);
    float stops = mix(FIBRE_CONTRASTS.x, FIBRE_CONTRASTS.y, anvil.adrift) * ice.x + ADRIFT_STOPS * anvil.adrift;
    surface.extinction = mix(surface.extinction, min(exp2(stops), DENSEST_FIBRE), anvil.share) * anvil.density;
    surface.torn = mix(surface.torn, 1.0 - anvil.pouches, anvil.frozen);
    surface.relief = mix(surface.relief, RELIEF, anvil.frozen);
    surface.edge = layer.thickness * anvil.frozen * mix(EDGES.x, EDGES.y, anvil.pouches);
}
