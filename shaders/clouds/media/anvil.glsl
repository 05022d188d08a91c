// A storm's top, where its tower freezes and spreads under the tropopause. Heights are in the layer's thicknesses.
#include "clouds/media/envelope.glsl"

const float TROPOPAUSE = 0.86;

struct Anvil {
    float share;    // from 0 in the tower to 1 in the anvil
    float frozen;   // from 0 in water to 1 in ice
    float density;  // relative to the layer's
    float pouches;  // from 0 to 1, where mammatus hang
    vec2 ceiling;   // see MediumSample
};

const Anvil NO_ANVIL = Anvil(0.0, 0.0, 1.0, 0.0, vec2(0.0));

// Ice evaporates slowly, so an anvil ends in a veil and not at an edge. `inward` runs from its rim to its core.
float anvil_density(float inward) { return (0.06 + 0.3 * inward) * square(inward); }

// Joins the anvil to the tower's envelope, in one smooth body.
Anvil add_anvil(inout Envelope e) {
    const float WEDGE = 0.1;    // its underside falls by this for each metre inward
    const float FUNNEL = 0.32;  // and faster, by this at a cloud's width
    const float DOME = 0.025;   // its top rises by this
    const float FILLET = 0.22;
    const vec2 RIM_TO_CORE = vec2(-0.08, 0.6);  // in clouds' widths
    const vec2 FREEZING = vec2(0.48, 0.72);
    const vec2 OVERSHOOT = vec2(0.84, 0.93);
    float into = e.footprint.into_anvil;
    float below_lid = TROPOPAUSE * layer.thickness - e.above_base;
    float underside = into * (WEDGE + FUNNEL * max(into, 0.0) / form.cloud_size) - 0.9 * below_lid;
    float topside = below_lid + DOME * into;
    float depth = smooth_min(underside, topside, 0.03 * layer.thickness);
    float from_tower = (depth - e.depth) / layer.thickness;
    float height = e.above_base / layer.thickness;

    Anvil anvil;
    anvil.share = smooth_ramp(-0.04, 0.1, from_tower);
    // The strongest updraught overshoots the anvil, still in hard billows.
    anvil.frozen = max(
        anvil.share, 0.8 * smooth_ramp(FREEZING.x, FREEZING.y, height) * smooth_ramp(OVERSHOOT.y, OVERSHOOT.x, height));
    float inward = ramp(RIM_TO_CORE.x, RIM_TO_CORE.y, into / form.cloud_size);
    anvil.density = mix(1.0, anvil_density(inward), anvil.share);
    anvil.pouches =
        anvil.share * smooth_ramp(0.45, 0.75, inward) * smooth_ramp(0.0, 0.05 * layer.thickness, topside - underside);
    anvil.ceiling = vec2(2.0 * layer.extinction * anvil_density(min(inward + 0.06, 1.0)),
                         min(0.5 * (from_tower - 0.1) * layer.thickness, 0.035 * form.cloud_size));
    e.depth =
        smooth_max(e.depth, depth, FILLET * layer.thickness * smooth_ramp(1.0, 0.6, height) + 0.02 * layer.thickness);
    return anvil;
}
