// A tower is a bundle of turrets, which are its first generation of lobes. A turret is a stack of thermals on one point
// of a jittered lattice. The footprint at that point alone sets its size, so it is whole, and stands on the base.
// Each component of a vec4 is for one of the four turrets round a point. Lengths are in the lattice's cells.
#include "clouds/shapes/envelope.glsl"
#include "clouds/weather/turret_word.glsl"

uniform usampler2DArray turret_maps;

const float TURRET_OVERHANG = 0.2;  // beyond the footprint

struct InTurrets {
    float depth;    // metres
    float stalled;  // from 0 on a head that climbs to 1 on an old trunk
};

// How far a point is above the centre of the nearest thermal in each stack.
vec4 over_thermals(vec4 over_head, float above_base) {
    const float SPACING = 0.75;
    const float PLAIN_FOOT = 0.6;  // toward the base they merge, or it would be a bowl
    vec4 in_stack = over_head - SPACING * round(over_head * (1.0 / SPACING));
    return max(over_head, abs(in_stack) * saturate(above_base * (1.0 / PLAIN_FOOT)));
}

InTurrets in_turrets(Envelope e) {
    const vec2 RADII = vec2(0.46, 0.66);      // young, and old
    const float SQUATTEST = 0.55;             // radius over height
    const vec2 SLENDERNESS = vec2(5.5, 8.0);  // height over distance into the footprint, in congestus and storms,
    const float RIM_HEIGHT = 0.3;             // besides this
    const float BLENDING = 0.1;
    const float OLDEST_HEAD = 0.7;
    const vec2 TRUNK_AGEING = vec2(0.25, 0.4);  // for each cell under the head, and at most
    float per_cell = form.turrets * form.per_map;
    vec2 place = fract(e.footprint.in_map) * form.turrets;
    uvec4 words = texelFetch(turret_maps, ivec3(min(place, form.turrets - 1.0), form.layer), 0);
    place = place - min(floor(place), form.turrets - 1.0) + TURRET_JITTER;
    vec4 east = place.x - vec2(0.0, 1.0).xyxy - 2.0 * TURRET_JITTER * turret_field(words, TURRET_EAST);
    vec4 south = place.y - vec2(0.0, 1.0).xxyy - 2.0 * TURRET_JITTER * turret_field(words, TURRET_SOUTH);
    vec4 ages = turret_field(words, TURRET_AGE);
    vec4 into = turret_field(words, TURRET_INTO) * (form.cloud_size * per_cell) +
                (e.footprint.swell - 0.5 * form.cloud_size) * per_cell;
    vec4 heights = min(turret_field(words, TURRET_HEIGHT) * (layer.thickness * per_cell),
                       RIM_HEIGHT + SLENDERNESS[layer_has(LAYER_FEATURE_ANVILS) ? 1 : 0] * into);
    vec4 radii = min(RADII.x + (RADII.y - RADII.x) * ages, min(SQUATTEST * heights, into + TURRET_OVERHANG));
    vec4 over_head = e.above_base * per_cell - heights + radii;
    vec4 depths =
        radii - sqrt(square(east) + square(south) + square(over_thermals(over_head, e.above_base * per_cell)));
    float deepest = max(max(depths.x, depths.y), max(depths.z, depths.w));

    vec4 weights = max(depths - (deepest - BLENDING), 0.0);
    vec4 stalled = OLDEST_HEAD * square(ages) + clamp(-TRUNK_AGEING.x * over_head, 0.0, TRUNK_AGEING.y);
    float widening =
        layer_has(LAYER_FEATURE_SHAPED_PROFILE) ? profile_widening(max(e.above_base, 0.0) / e.height, e.height) : 0.0;
    return InTurrets(deepest * form.turret_cell + widening, dot(weights, stalled) / dot(weights, vec4(1.0)));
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
