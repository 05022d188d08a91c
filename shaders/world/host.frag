// Stands a black surface where a host has one. composite/hand_over.frag lets the host's own colour through.
// In:  the scene's distances, and the air.
// Out: the light of the air in front of it.
#include "sky/air.glsl"

layout(early_fragment_tests) in;
uniform sampler2D scene_distance;
in vec2 uv;
layout(location = 0) out vec4 radiance;

void main() {
    radiance = through_air(vec3(0.0), uv, view_direction(uv), texelFetch(scene_distance, ivec2(gl_FragCoord.xy), 0).r);
}
