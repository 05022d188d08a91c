// Draws a glTF model into a shadow map.
// In:  the material's opacity.
// Out: depth alone, with holes where the surface is see-through.
#include "models/material.glsl"

void main() {
    // Filtering averages four texels, which between them tell four degrees of cover.
    ivec2 quad = ivec2(gl_FragCoord.xy) & 1;
    if (is_hole(base_color().a, (float(2 * (quad.x ^ quad.y) + quad.y) + 0.5) / 4.0)) discard;
}
