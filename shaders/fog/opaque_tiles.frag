// Classifies tiles into those where some surface shows through the fog, and those where none needs shading.
// In:  the nearest distance in each tile, and the integrated fog.
// Out: 1 in the red byte of each tile where none shows.
#include "fog/apply.glsl"
#include "gl/texels.glsl"
#include "render/gl/passes/pass.hpp"

uniform sampler2D tile_extents_texels;

layout(location = 0) out vec4 kind;

void main() {
    // A transmittance. Land under fog is darker than the fog, so what is lost is less than a step of an 8-bit picture.
    const float FAINTEST = 0.01;
    const int ACROSS = 3;
    float nearest = texel_at(tile_extents_texels, ivec2(gl_FragCoord.xy)).r;
    float clearest = 0.0;
    int i = 0;
    do {
        vec2 within = vec2(i % ACROSS, i / ACROSS) / float(ACROSS - 1);
        vec2 uv = (floor(gl_FragCoord.xy) + within) * float(TILE_SIDE) / view.size;
        clearest = max(clearest, fog_to(uv, view_direction(uv), nearest).a);
    } while (++i < ACROSS * ACROSS && clearest < FAINTEST);
    kind = vec4(clearest < FAINTEST) / 255.0;
}
