// What the weather depends on besides the layer's own parameters. A struct counts as an input as a whole, so these
// passes keep clear of LayerForm, which changes every frame, and each declares only the parameters that it reads.
struct WeatherShape {
    float type;       // from stratus (0) to cumulonimbus (1)
    float cellular;   // from scattered clouds (0) to a deck of cells with narrow gaps (1)
    float roughness;  // from smooth outlines (0) to clusters of thermals (1)
    float cells;      // clouds across the weather map
    float map_size;   // metres
};
uniform WeatherShape shape;

const float PATTERN_RANGE = 10.0;  // the deviations that the pattern's texture spans

// A whole number, so that the map tiles.
float cells(float for_each_cloud) { return max(round(shape.cells * for_each_cloud), 1.0); }

// The normal distribution and its inverse, by a logistic curve that is within 0.01 of it (Haley 1952).
const float LOGISTIC_SCALE = 1.702;
float rank(float deviations) { return 1.0 / (1.0 + exp(-LOGISTIC_SCALE * deviations)); }
float deviations_of(float share) { return log(share / (1.0 - share)) / LOGISTIC_SCALE; }
