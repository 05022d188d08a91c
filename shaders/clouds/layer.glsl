// One cloud layer: its parameters, and what the application derives from them (see sheet.cpp).

struct CloudLayer {
    float coverage;
    float base;
    float thickness;
    float extinction;
    float albedo;
    float billows;
    float wisps;
    vec3 lower_profile;
    vec3 upper_profile;
    float rain_reach;
};

struct Sheet {
    int layer;
    bool has_anvils;
    float peak_density;  // relative to the extinction: rain adds to it
    float bottom;        // the shell that holds all of it
    float top;
    float taper;       // metres that the sides draw in for each metre of height
    float cloud_size;  // metres
    float map_size;    // metres
    vec2 map_origin;   // the map coordinate under the camera
    vec2 lean;
    float noise_size;  // metres across a tile of shape noise
    mat3 to_noise;
    vec3 shape_origin;
    vec3 detail_origin;
    vec3 grain_origin;
    float billow_depth;  // metres
    float base_swing;    // metres
    mat3 waves;          // each row: wave numbers east and south, and the phase under the camera
    float bend;          // the farthest that they move the map, in maps
    vec2 moved;          // metres since the previous frame
};

// In the order of Medium in type_traits.hpp.
#define HEAPED 0
#define UNIFORM 1
#define CIRRUS 2
#define RAIN 3

#ifdef MEDIUM
// Most passes see one sheet.
uniform CloudLayer layer;
uniform Sheet sheet;
uniform sampler2D footprint_map;
const int medium = MEDIUM;
#else
// The path tracer sees them all, and points these names at each in turn. MEDIA holds two bits for each.
uniform CloudLayer layers[SHEETS];
uniform Sheet sheets[SHEETS];
uniform sampler2D footprint_maps[SHEETS];
CloudLayer layer;
Sheet sheet;
int medium;
int sheet_index;
#define footprint_map footprint_maps[sheet_index]

void select_sheet(int index) {
    sheet_index = index;
    layer = layers[index];
    sheet = sheets[index];
    medium = (MEDIA >> (2 * index)) & 3;
}

// Spelled out, so that the compiler drops the media that each sheet is not.
#define WITH_SHEET(index, statement)  \
    if (index < SHEETS) {             \
        select_sheet(index % SHEETS); \
        statement;                    \
    }
#define FOR_EACH_SHEET(s) \
    WITH_SHEET(0, s)      \
    WITH_SHEET(1, s)      \
    WITH_SHEET(2, s) WITH_SHEET(3, s) WITH_SHEET(4, s) WITH_SHEET(5, s) WITH_SHEET(6, s) WITH_SHEET(7, s)
#endif
