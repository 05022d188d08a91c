// The cone map, for cone stepping (Dummer 2006).
// In:  the relief.
// Out: for each place, the slope of a cone that stands on the ground there and holds no other ground.
#include "lib/math.glsl"
#include "render/terrain/terrain_uniforms.hpp"

uniform sampler2D relief;
in vec2 uv;
layout(location = 0) out vec4 cone;

const int TAPS = 128;
const float NEAREST = 150.0;
const float FARTHEST = 20e3;

void main() {
    float here = textureLod(relief, uv, 0.0).r;
    for (int i = 0; i < 8; ++i)
        here = min(here, textureLod(relief, uv + spiral_point(i, 8) * NEAREST / TERRAIN_TILE, 0.0).r);
    float slope = 0.0;
    for (int i = 0; i < TAPS; ++i) {
        float run = NEAREST * pow(FARTHEST / NEAREST, float(i) / float(TAPS));
        vec2 offset = normalize(spiral_point(i, TAPS)) * run;
        slope = max(slope, (textureLod(relief, uv + offset / TERRAIN_TILE, 0.0).r - here) / run);
    }
    cone = vec4(slope * CONE_RUN);
}
