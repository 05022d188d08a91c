// What the weather's passes share: the layer's shape and seed, and the statistics of its pattern.
#include "render/clouds/weather/weather_uniforms.hpp#PatternUniforms"

const float PATTERN_RANGE = 10.0;  // the deviations that the pattern's texture spans

// The pattern's usual slope, in deviations for each cloud's width. It turns the pattern into a distance.
const float PATTERN_SLOPE = 6.5;

// A whole number, so that the map tiles.
float cells(float for_each_cloud) { return max(round(shape.cells * for_each_cloud), 1.0); }

// The normal distribution and its inverse, by a logistic curve that is within 0.01 of it (Haley 1952).
const float LOGISTIC_SCALE = 1.702;
float rank(float deviations) { return 1.0 / (1.0 + exp(-LOGISTIC_SCALE * deviations)); }
float deviations_of(float share) { return log(share / (1.0 - share)) / LOGISTIC_SCALE; }

// What a coverage adds to the pattern, so that the sum is positive over that share of the ground. The margin makes
// coverage 0 quite clear and 1 quite closed.
float lift_of(float coverage) {
    const float MARGIN = 1.004;
    const float RAREST = 1e-4;
    return deviations_of(clamp((coverage - 0.5) * MARGIN + 0.5, RAREST, 1.0 - RAREST));
}
