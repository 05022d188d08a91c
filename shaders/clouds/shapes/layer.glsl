// One cloud layer: its parameters, and what the application derives from them (see layer_form.cpp).

struct CloudLayer {
    float base;
    float thickness;
    float extinction;
    float billows;
    float wisps;
    float fronts;
    float scud;
    float shelves;
    vec3 lower_profile;
    vec3 upper_profile;
    float rain_reach;
};

struct LayerForm {
    int layer;
    float peak_density;  // of its tops, relative to the extinction
    float taper;         // metres that the sides draw in for each metre of height
    float cloud_size;    // metres
    float map_size;      // metres
    vec2 map_origin;     // the map coordinate under the camera
    vec2 lean;
    float noise_size;  // metres across a tile of shape noise
    mat3 to_noise;
    vec3 shape_origin;
    vec3 detail_origin;
    vec3 broad_origin;
    mat3 to_fibres;  // a space that is drawn out along the wind
    vec3 fibre_origin;
    float billow_depth;  // metres
    float base_swing;    // metres
    mat3 waves;          // each row: wave numbers east and south, and the phase under the camera
    float bend;          // the farthest that they move the map, in maps
    vec4 to_fronts;      // the map of fronts' first axis, per metre, and its coordinate under the camera
};

uniform CloudLayer layers[LAYERS];
uniform LayerForm forms[LAYERS];
uniform sampler2D footprint_maps[LAYERS];

// In the order of LayerForm::Feature.
const int ANVILS = 1;
const int SHAPED_PROFILE = 2;
const int FRONTS = 4;
const int TURRETS = 8;

// A medium points these names at its own layer. The index is always a constant, so this costs nothing.
CloudLayer layer;
LayerForm form;
int layer_index;
#define footprint_map footprint_maps[layer_index]

void select_layer(int index) {
    layer_index = index;
    layer = layers[index];
    form = forms[index];
}

bool layer_has(int feature) {
    const int FEATURES[LAYERS] = int[](LAYER_FEATURES);
    return (FEATURES[layer_index] & feature) != 0;
}
