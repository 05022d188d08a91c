// What the weather depends on besides the layer's own parameters. A struct counts as an input as a whole, so these
// passes keep clear of Sheet, which changes every frame, and each declares only the layer's parameters that it reads.
struct WeatherShape {
    float type;      // from stratus (0) to cumulonimbus (1)
    float cellular;  // from scattered clouds (0) to a deck of cells with narrow gaps (1)
    float cells;     // clouds across the weather map
    float map_size;  // metres
};
uniform WeatherShape shape;
