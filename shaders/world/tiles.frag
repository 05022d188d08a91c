// Classifies tiles into those that may show a surface or lie beside one, and those of open sky.
// In:  the distances from approach.frag, the G-buffer's depth, and the horizon.
// Out: a SurfaceTile for each tile.
#include "frame/view.glsl"
#include "render/frame/surface_kinds.hpp"
#include "render/gl/passes/pass.hpp"
#include "render/terrain/terrain_uniforms.hpp#TerrainUniforms"
#include "gl/texels.glsl"
#include "world/approach.glsl"

uniform sampler2D approach_texels;
uniform float block_size;
uniform sampler2D prop_depth;
layout(location = 0) out vec4 kind;

const float RIM = 4.0;  // pixels

bool is_near_prop() {
    float nearest = 0.0;
#if PROPS
    // Each gather reads 2x2 pixels, and TAA reaches two pixels from an edge.
    const int GATHERS = TILE_SIDE / 2 + 2;
    vec2 first = floor(gl_FragCoord.xy) * float(TILE_SIDE) - 1.0;
    for (int i = 0; i < GATHERS * GATHERS; ++i) {
        vec4 depths = textureGather(prop_depth, (first + 2.0 * vec2(i % GATHERS, i / GATHERS)) / view.size);
        nearest = max(nearest, max(max(depths.x, depths.y), max(depths.z, depths.w)));
    }
#endif
    return nearest > 0.0;
}

void main() {
    float level = water.enabled ? water.level : 0.0;
    float horizon = horizon_mu(max(view.altitude - level, 0.0)) + (RIM + 0.75 * float(TILE_SIDE)) * view.pixel_angle;
    bool is_open = view_direction(gl_FragCoord.xy * float(TILE_SIDE) / view.size).y > horizon;
#if TERRAIN && !IN_REFLECTION
    int blocks = TILE_SIDE / int(block_size);
    for (int i = 0; i < blocks * blocks; ++i) {
        ivec2 block =
            min(ivec2(gl_FragCoord.xy) * blocks + ivec2(i % blocks, i / blocks), textureSize(approach_texels, 0) - 1);
        is_open = is_open && decode_approach(texel_at(approach_texels, block).r) == NEVER;
    }
#endif
    kind = vec4(is_open && !is_near_prop() && HOST_DEPTH == 0 && IN_REFLECTION == 0 ? SURFACE_TILE_SKY
                                                                                    : SURFACE_TILE_ANY) /
           255.0;
}
