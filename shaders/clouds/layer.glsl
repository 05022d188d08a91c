// One cloud layer: its parameters, and what the application derives from them (see sheet.cpp).

struct CloudLayer {
    float coverage;
    float base;
    float thickness;
    float extinction;
    float albedo;
    int seed;
    float clustering;
    float type_variation;
    float billows;
    float wisps;
    float precipitation;
    float rain_reach;
};
uniform CloudLayer layer;

struct Sheet {
    float bottom;  // the shell that holds all of it
    float top;
    float type;       // from stratus (0) to cumulonimbus (1)
    float cellular;   // from scattered clouds (0) to a deck of cells with narrow gaps (1)
    float taper;      // metres that the sides draw in for each metre of height
    float cells;      // clouds across the weather map
    float map_size;   // metres
    vec2 map_origin;  // the map coordinate under the camera
    vec2 downwind;
    vec2 lean;
    float noise_size;  // metres across a tile of shape noise
    mat3 to_noise;
    vec3 shape_origin;
    vec3 detail_origin;
    vec3 grain_origin;
    float billow_depth;  // metres
    float base_swing;    // metres
    mat3 waves;          // each row: wave numbers east and south, and the phase under the camera
    float wave_strength;
    vec2 moved;  // metres since the previous frame
};
uniform Sheet sheet;
