// Stands a turret near each corner of a lattice over the map, as tall as the footprint allows there.
// In:  the layer's footprints.
// Out: for each square of the lattice, the turrets at its four corners; see turret_word.glsl.
#include "clouds/weather/parameters.glsl"
#include "clouds/weather/turret_word.glsl"
#include "lib/hash.glsl"
#include "lib/math.glsl"

uniform sampler2D footprints;
uniform int turrets_across;
uniform float thickness;
layout(location = 0) out uvec4 result;

uint turret_at(ivec2 corner) {
    const float CEILING_SPREAD = 0.15;  // so that the tallest are not all level
    const float MOST_LEAD = 1.05;       // in cells, over its neighbours. One that rose farther would be a peg
    vec3 place = hash3(ivec3(corner, 2 * seed));
    vec2 chances = hash3(ivec3(corner, 2 * seed + 1)).xy;
    vec2 footprint =
        textureLod(footprints, (vec2(corner) + TURRET_JITTER * (2.0 * place.xy - 1.0)) / float(turrets_across), 0.0).rg;
    float lead =
        min((TURRET_HEIGHTS.y - TURRET_HEIGHTS.x) * footprint.g, MOST_LEAD * shape.map_size / float(turrets_across));
    float height =
        min((TURRET_HEIGHTS.x * footprint.g + lead * square(chances.x)) / thickness, 1.0 - CEILING_SPREAD * chances.y);
    return turret_bits(place.x, TURRET_EAST) | turret_bits(place.y, TURRET_SOUTH) | turret_bits(place.z, TURRET_AGE) |
           turret_bits(height, TURRET_HEIGHT) |
           turret_bits(footprint.r * shape.cells / shape.map_size + 0.5, TURRET_INTO);
}

void main() {
    for (int i = 0; i < 4; ++i) result[i] = turret_at((ivec2(gl_FragCoord.xy) + ivec2(i & 1, i >> 1)) % turrets_across);
}
