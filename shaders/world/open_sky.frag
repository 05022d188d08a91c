#include "lib/planet.glsl"
#include "world/surface.glsl"

layout(location = 0) out vec4 scene_distance;

void main() {
    scene_distance = vec4(NEVER);
    gl_FragDepth = OPEN_SKY;
}
