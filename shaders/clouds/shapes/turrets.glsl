// A tower is a bundle of turrets, which are its first generation of lobes. A turret is a stack of thermals on one point
// of a jittered lattice. The footprint at that point alone sets its size, so it is whole, and stands on the base.
#include "clouds/shapes/envelope.glsl"
#include "lib/hash.glsl"

// The four round a point, one in each component. Lengths are in metres.
struct Turrets {
    vec4 off_axis;  // the square of the point's distance from it
    vec4 into;      // the footprint at the axis, as is the next
    vec4 top;
    uvec4 hash;
};

struct InTurrets {
    float depth;
    float stalled;  // from 0 on a head that climbs to 1 on an old trunk
};

Turrets turrets_round(Footprint footprint) {
    // In cells. With the largest radius it stays well under 1, or a turret would reach where it is not one of the four.
    const float JITTER = 0.22;
    vec2 place = fract(footprint.in_map) * form.turrets;
    vec4 corners = floor(place).xxyy + vec4(0.0, 1.0, 0.0, 1.0);
    vec4 wrapped = mix(corners, vec4(0.0), greaterThanEqual(corners, vec4(form.turrets)));
    Turrets turrets;
    turrets.hash = hash_corners(uvec4(wrapped), layer.seed);
    vec4 east = 2.0 * JITTER * (byte_of(turrets.hash, 0) - 0.5);
    vec4 south = 2.0 * JITTER * (byte_of(turrets.hash, 8) - 0.5);
    turrets.off_axis =
        (square(place.x - corners.xyxy - east) + square(place.y - corners.zzww - south)) * square(form.turret_cell);

    float texels = float(textureSize(footprint_maps, 0).x);
    ivec4 x = ivec4(mod((wrapped.xyxy + east) * (texels / form.turrets), texels - 0.5));
    ivec4 y = ivec4(mod((wrapped.zzww + south) * (texels / form.turrets), texels - 0.5));
    for (int i = 0; i < 4; ++i) {
        vec2 map = texelFetch(footprint_maps, ivec3(x[i], y[i], form.layer), 0).rg;
        turrets.into[i] = map.r + footprint.swell;
        turrets.top[i] = map.g;
    }
    return turrets;
}

// Lengths are in cells, unless they say otherwise.
const float TURRET_OVERHANG = 0.16;           // beyond the footprint
const vec2 TURRET_HEIGHTS = vec2(1.15, 1.9);  // in the footprint's tops. Most are low

vec4 turret_heights(Turrets turrets) {
    const vec2 SLENDERNESS = vec2(3.3, 4.8);  // height for each metre into the footprint: congestus, and storms
    const float AT_RIM = 0.05;                // in thicknesses, as is the next
    const vec2 CEILINGS = vec2(1.0, 0.85);
    const float HALF_GROWN = 0.6;  // in tops
    vec4 fed = AT_RIM * layer.thickness + SLENDERNESS[layer_has(LAYER_FEATURE_ANVILS) ? 1 : 0] * turrets.into;
    vec4 heights = turrets.top * fed / (abs(fed) + HALF_GROWN * turrets.top) *
                   mix(vec4(TURRET_HEIGHTS.x), vec4(TURRET_HEIGHTS.y), square(byte_of(turrets.hash, 16)));
    return min(heights, layer.thickness * mix(vec4(CEILINGS.x), vec4(CEILINGS.y), byte_of(turrets.hash, 24)));
}

InTurrets in_turrets(Envelope e) {
    const vec2 RADII = vec2(0.46, 0.66);
    const float SQUATTEST = 0.55;          // radius over height
    const vec2 SPACINGS = vec2(0.6, 0.9);  // of the thermals in a stack
    const float PLAIN_FOOT = 0.6;          // below this they merge, or the base would be a bowl
    const float BLENDING = 0.1;
    const float OLDEST_HEAD = 0.7;
    const vec2 TRUNK_AGEING = vec2(0.25, 0.4);  // for each cell under the head, and at most
    float cell = form.turret_cell;
    Turrets turrets = turrets_round(e.footprint);
    vec4 heights = turret_heights(turrets);
    vec4 radii = min(cell * mix(vec4(RADII.x), vec4(RADII.y), byte_of(turrets.hash, 24)),
                     min(SQUATTEST * heights, turrets.into + TURRET_OVERHANG * cell));
    vec4 ages = byte_of(turrets.hash, 4);
    vec4 spacings = cell * mix(vec4(SPACINGS.x), vec4(SPACINGS.y), ages);
    vec4 over_head = e.above_base - heights + radii;
    vec4 over_thermal = max(
        over_head, (over_head - spacings * round(over_head / spacings)) * saturate(e.above_base / (PLAIN_FOOT * cell)));
    over_thermal = mix(over_thermal, over_head, greaterThan(over_head, vec4(0.0)));
    vec4 depths = radii - sqrt(turrets.off_axis + square(over_thermal));
    float deepest = max(max(depths.x, depths.y), max(depths.z, depths.w));
    if (layer_has(LAYER_FEATURE_SHAPED_PROFILE))
        deepest += profile_widening(max(e.above_base, 0.0) / e.height, e.height);

    vec4 weights = max(depths - max(max(depths.x, depths.y), max(depths.z, depths.w)) + BLENDING * cell, 0.0);
    vec4 stalled = OLDEST_HEAD * square(ages) + clamp(-TRUNK_AGEING.x / cell * over_head, 0.0, TRUNK_AGEING.y);
    return InTurrets(deepest, dot(weights, stalled) / dot(weights, vec4(1.0)));
}

// How far a ray may go without meeting a turret that is not one of the four.
float other_turrets_clearance(Envelope e) {
    const float LEAST = 0.5;
    return max(max(LEAST * form.turret_cell, -e.footprint.into - TURRET_OVERHANG * form.turret_cell),
               e.above_base - TURRET_HEIGHTS.y * e.height);
}
