// Classifies tiles into those that may show a surface or lie beside one, and those of open sky.
// In:  the distances from approach.frag, and the horizon.
// Out: a SurfaceTile for each tile.
#include "frame/view.glsl"
#include "render/frame/surface_kinds.hpp"
#include "render/gl/passes/pass.hpp"
#include "render/terrain/terrain_uniforms.hpp#TerrainUniforms"

uniform sampler2D approach;
uniform float block_size;
layout(location = 0) out vec4 kind;

void main() {
    const float RIM = 4.0;  // pixels
    float level = water.enabled ? water.level : 0.0;
    float horizon = horizon_mu(max(view.altitude - level, 0.0)) + (RIM + 0.75 * float(TILE_SIDE)) * view.pixel_angle;
    bool is_open = view_direction(gl_FragCoord.xy * float(TILE_SIDE) / view.size).y > horizon;
#if TERRAIN && !IN_REFLECTION
    int blocks = TILE_SIDE / int(block_size);
    for (int i = 0; i < blocks * blocks; ++i) {
        ivec2 block =
            min(ivec2(gl_FragCoord.xy) * blocks + ivec2(i % blocks, i / blocks), textureSize(approach, 0) - 1);
        is_open = is_open && texelFetch(approach, block, 0).r > 0.5 * NEVER;
    }
#endif
    kind = vec4(is_open && PROPS == 0 && HOST_DEPTH == 0 && IN_REFLECTION == 0 ? SURFACE_TILE_SKY : SURFACE_TILE_ANY) /
           255.0;
}
