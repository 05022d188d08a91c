// What differs from place to place in a layer, whichever clouds stand there.
// In:  the layer's seed.
// Out: four values from 0 to 1. r: vigour, which makes clouds tall. g: how far ahead the place's clock is. b: decay. a:
//      what a whole region shares: the bend of its rows, and how unstable its air is.
#include "clouds/weather/parameters.glsl"
#include "lib/noise.glsl"

in vec2 uv;
layout(location = 0) out vec4 result;

const float TWO_OCTAVE_DEVIATION = 0.3;

// Cells for each cloud, and shifts that keep the lattices apart.
float two_octaves(vec2 scales, vec2 shifts, int seed) {
    return (perlin(uv + shifts.x, cells(scales.x), seed) + 0.5 * perlin(uv + shifts.y, cells(scales.y), seed + 1)) /
           TWO_OCTAVE_DEVIATION;
}

void main() {
    const float SPREAD_OF_BEND = 0.16;
    result = vec4(rank(two_octaves(vec2(0.45, 1.1), vec2(0.3, 0.4), seed + 4)),
                  rank(two_octaves(vec2(0.3, 0.55), vec2(0.1, 0.7), seed + 8)),
                  rank(two_octaves(vec2(0.7, 1.9), vec2(0.2, 0.6), seed + 10)),
                  0.5 + SPREAD_OF_BEND * two_octaves(vec2(0.16, 0.4), vec2(0.5, 0.8), seed + 12));
}
