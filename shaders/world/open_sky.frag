// Fills the tiles that show nothing but sky.
// In:  nothing.
// Out: an endless distance, and OPEN_SKY in the surface mask.
#include "lib/planet.glsl"
#include "render/frame/surface_kinds.hpp"

layout(location = 0) out vec4 scene_distance;

void main() {
    scene_distance = vec4(NEVER);
    gl_FragDepth = OPEN_SKY;
}
