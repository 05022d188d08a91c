// One cloud layer: its parameters, and what the application derives from them (see sheet.cpp).

struct CloudLayer {
    float base;
    float thickness;
    float extinction;
    float albedo;
    float billows;
    float wisps;
    float rain_reach;
};
uniform CloudLayer layer;

struct Sheet {
    float bottom;  // the shell that holds all of it
    float top;
    float taper;      // metres that the sides draw in for each metre of height
    float cloud_size;  // metres
    float map_size;   // metres
    vec2 map_origin;  // the map coordinate under the camera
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
