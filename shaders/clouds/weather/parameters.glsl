// What the weather's passes share: the layer's shape and seed, and the statistics of its pattern.
#include "render/clouds/weather/weather_uniforms.hpp#PatternUniforms"

const float PATTERN_RANGE = 10.0;  // the deviations that the pattern's texture spans

// A whole number, so that the map tiles.
float cells(float for_each_cloud) { return max(round(shape.cells * for_each_cloud), 1.0); }

// The normal distribution and its inverse, by a logistic curve that is within 0.01 of it (Haley 1952).
const float LOGISTIC_SCALE = 1.702;
float rank(float deviations) { return 1.0 / (1.0 + exp(-LOGISTIC_SCALE * deviations)); }
float deviations_of(float share) { return log(share / (1.0 - share)) / LOGISTIC_SCALE; }
