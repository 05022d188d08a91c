// A layer's pattern: where its clouds form first as the coverage rises. Saved scenes rely on it, so a change here moves
// their clouds.
// In:  the layer's seed and type, and nothing else.
// Out: two bands of noise, whose sum has mean 0 and deviation 1.
#include "clouds/weather/parameters.glsl"
#include "lib/noise.glsl"

in vec2 uv;
layout(location = 0) out vec4 result;  // r: whole clouds, g: the thermals that they are made of

// Octaves of noise: cells for each cloud, and weights.
const vec4 SCATTERED_CELLS = vec4(0.37, 0.8, 1.7, 3.6);
const vec4 SCATTERED_WEIGHTS = vec4(0.4, 0.85, 0.8, 0.5);
const vec4 OCTAVE_SHIFTS = vec4(0.0, 0.11, 0.23, 0.37);
const float THERMAL_CELLS = 2.1;
const float GROUP_CELLS = 0.3;
const float SWIRL_CELLS = 1.3;
const float SWIRL = 0.06;  // in clouds
// The weights of thermals in scattered cloud, and of plates, groups and thermals in a deck.
const float SCATTERED_THERMALS = 1.05;
const vec3 DECK_WEIGHTS = vec3(0.75, 0.5, 0.5);
// Means and deviations, by which the fields are standardised.
const float MEAN_NEAREST = 0.43;
const float MEAN_PLATE = 0.47;
const float SCATTERED_DEVIATION = 0.41;
const float DECK_DEVIATION = 0.235;

// Thresholded fractal noise gives what satellites see of cumulus: sizes in a power law, and ragged outlines.
vec2 scattered(vec2 p, float thermals) {
    vec4 octaves;
    for (int i = 0; i < 4; ++i)
        octaves[i] = SCATTERED_WEIGHTS[i] * perlin(p + OCTAVE_SHIFTS[i], cells(SCATTERED_CELLS[i]), seed);
    return vec2(octaves.x + octaves.y + octaves.z, octaves.w + SCATTERED_THERMALS * thermals) / SCATTERED_DEVIATION;
}

vec2 deck(vec2 p, float thermals) {
    Cell cell = worley(p, cells(1.0), seed + 1);
    vec3 parts = DECK_WEIGHTS *
                 vec3(sqrt(cell.second - cell.nearest) - MEAN_PLATE, perlin(p, cells(GROUP_CELLS), seed), thermals);
    return vec2(parts.x + parts.y, parts.z) / DECK_DEVIATION;
}

void main() {
    vec2 p = uv + curl(uv, cells(SWIRL_CELLS), seed + 2) * (SWIRL / shape.cells);
    float thermals = MEAN_NEAREST - worley(p, cells(THERMAL_CELLS), seed + 3).nearest;
    vec2 bands = mix(scattered(p, thermals), deck(p, thermals), shape.cellular) /
                 length(vec2(shape.cellular, 1.0 - shape.cellular));
    // The bands have about equal shares of the variance.
    bands *= vec2(1.0, shape.roughness) * inversesqrt(0.5 + 0.5 * square(shape.roughness));
    result = vec4(0.5 + bands / PATTERN_RANGE, 0.0, 0.0);
}
