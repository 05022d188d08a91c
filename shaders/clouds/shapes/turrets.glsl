// A tower is a bundle of turrets, which are its first generation of lobes. A turret is a stack of thermals on one point
// of a jittered lattice. The footprint at that point alone sets its size, so it is whole, and stands on the base.
// Lengths are in the lattice's cells.
#include "clouds/shapes/envelope.glsl"
#include "clouds/weather/turret_word.glsl"

uniform usampler2DArray turret_maps;

const float TURRET_OVERHANG = 0.2;  // beyond the footprint

struct InTurrets {
    float depth;
    float stalled;  // from 0 on a head that climbs to 1 on an old trunk
};

// How far a point is above the centre of the nearest thermal in a stack.
float over_thermal(float over_head, float above_base) {
    const float SPACING = 0.75;
    const float PLAIN_FOOT = 0.6;  // toward the base they merge, or it would be a bowl
    float in_stack = over_head - SPACING * round(over_head * (1.0 / SPACING));
    return max(over_head, abs(in_stack) * saturate(above_base * (1.0 / PLAIN_FOOT)));
}

// `point` is east of its lattice point, above the base, and south.
InTurrets in_turret(uint word, vec3 point, float swell) {
    const vec2 RADII = vec2(0.46, 0.66);      // young, and old
    const float SQUATTEST = 0.55;             // radius over height
    const vec2 SLENDERNESS = vec2(5.5, 8.0);  // height over distance into the footprint, in congestus and storms,
    const float RIM_HEIGHT = 0.3;             // besides this
    const float OLDEST_HEAD = 0.7;
    const vec2 TRUNK_AGEING = vec2(0.25, 0.4);  // for each cell under the head, and at most
    float age = turret_field(word, TURRET_AGE);
    // One that is too far out for its field stays away, however far a front swells the clouds.
    float share = turret_field(word, TURRET_INTO);
    float into = (share - 0.5) * form.cloud_in_cells + (share > 0.0 ? swell : 0.0);
    float height = min(turret_field(word, TURRET_HEIGHT) * form.thickness_in_cells,
                       RIM_HEIGHT + SLENDERNESS[layer_has(LAYER_FEATURE_ANVILS) ? 1 : 0] * into);
    float radius = min(mix(RADII.x, RADII.y, age), min(SQUATTEST * height, into + TURRET_OVERHANG));
    float over_head = point.y - height + radius;
    point.xz -= TURRET_JITTER * (2.0 * vec2(turret_field(word, TURRET_EAST), turret_field(word, TURRET_SOUTH)) - 1.0);
    return InTurrets(radius - length(vec3(point.xz, over_thermal(over_head, point.y))),
                     OLDEST_HEAD * square(age) + clamp(-TRUNK_AGEING.x * over_head, 0.0, TRUNK_AGEING.y));
}

// Of the four round a point, with the depth in metres.
InTurrets in_turrets(Envelope e) {
    const float BLENDING = 0.1;
    vec2 place = fract(e.footprint.in_map) * form.turrets;
    vec2 corner = min(floor(place), form.turrets - 1.0);
    uvec4 words = texelFetch(turret_maps, ivec3(corner, form.layer), 0);
    vec3 point = vec3(place - corner, e.above_base * form.per_turret_cell).xzy;
    float swell = e.footprint.swell * form.per_turret_cell;
    InTurrets deepest = in_turret(words[0], point, swell);
    for (int i = 1; i < 4; ++i) {
        InTurrets one = in_turret(words[i], point - vec3(i & 1, 0.0, i >> 1), swell);
        deepest = InTurrets(max(deepest.depth, one.depth),
                            mix(deepest.stalled, one.stalled, ramp(-BLENDING, BLENDING, one.depth - deepest.depth)));
    }
    deepest.depth *= form.turret_cell;
    if (layer_has(LAYER_FEATURE_SHAPED_PROFILE))
        deepest.depth += profile_widening(max(e.above_base, 0.0) / e.height, e.height);
    return deepest;
}

// How many metres a ray may go without passing through a turret that is not one of the four.
float other_turrets_clearance(Envelope e) {
    const float LEAST = 0.5;
    return max(max(LEAST * form.turret_cell, -e.footprint.into - TURRET_OVERHANG * form.turret_cell),
               e.above_base - TURRET_HEIGHTS.y * e.height);
}

// With longer steps, rays would meet and miss a far turret by turns. It matters less as haze hides them.
float longest_turret_stride(SamplePoint at) {
    const float STRIDE = 0.13;
    const float HAZY_RANGE = 90e3;
    return STRIDE * form.turret_cell * (1.0 + square(at.range / HAZY_RANGE));
}
