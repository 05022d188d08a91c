// Sorts tiles into those that may show a surface or lie beside one, and those of open sky.
#include "lib/view.glsl"
#include "world/surface.glsl"

uniform sampler2D approach;
uniform float block_size;
layout(location = 0) out vec4 kind;

void main() {
    const float RIM = 4.0;  // pixels
    float level = water.enabled ? water.level : 0.0;
    float horizon = horizon_mu(max(view.altitude - level, 0.0)) + (RIM + 0.75 * float(TILE)) * view.pixel_angle;
    bool is_open = view_direction(gl_FragCoord.xy * float(TILE) / view.size).y > horizon;
#if TERRAIN && !MIRRORED
    int blocks = TILE / int(block_size);
    for (int i = 0; i < blocks * blocks; ++i) {
        ivec2 block =
            min(ivec2(gl_FragCoord.xy) * blocks + ivec2(i % blocks, i / blocks), textureSize(approach, 0) - 1);
        is_open = is_open && texelFetch(approach, block, 0).r > 0.5 * NEVER;
    }
#endif
    kind = vec4(is_open && PROPS == 0 && MIRRORED == 0 ? OPEN_TILE : SURFACE_TILE) / 255.0;
}
