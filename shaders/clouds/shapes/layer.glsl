// One cloud layer: its parameters, and what the application derives from them (see layer_form.cpp).

#include "render/clouds/shapes/layer_form.hpp#LayerUniforms"

uniform sampler2DArray footprint_maps;  // one for each of the scene's layers

// A medium points these names at its own layer. The index is always a constant, so this costs nothing.
CloudLayer layer;
LayerForm form;
int layer_index;

void select_layer(int index) {
    layer_index = index;
    layer = hoisted_layers[index];
    form = hoisted_forms[index];
}

bool layer_has(int feature) {
    const int FEATURES[LAYERS] = int[](LAYER_FEATURES);
    return (FEATURES[layer_index] & feature) != 0;
}
