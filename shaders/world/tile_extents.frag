// Finds the range of the scene's distances in each tile, by which later passes leave out what cannot be seen.
// In:  the scene's distances.
// Out: r: the nearest, g: the farthest.
#include "lib/planet.glsl"
#include "render/gl/passes/pass.hpp"

uniform sampler2D scene_distance;

layout(location = 0) out vec4 extent;

void main() {
    const int GATHERS = TILE_SIDE / 2;
    vec2 texel = 1.0 / vec2(textureSize(scene_distance, 0));
    vec2 first = floor(gl_FragCoord.xy) * float(TILE_SIDE) + 1.0;
    vec4 least = vec4(NEVER);
    vec4 most = vec4(0.0);
    for (int i = 0; i < GATHERS * GATHERS; ++i) {
        vec4 distances = textureGather(scene_distance, (first + 2.0 * vec2(i % GATHERS, i / GATHERS)) * texel);
        least = min(least, distances);
        most = max(most, distances);
    }
    extent = vec4(min(-max_of(-least.xyz), least.w), max(max_of(most.xyz), most.w), 0.0, 0.0);
}
