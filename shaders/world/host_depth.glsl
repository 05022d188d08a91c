// A host program's geometry, by its depth texture.
#include "frame/view.glsl"

uniform sampler2D host_depth;
uniform vec2 host_depth_terms;  // a depth d is x / (d + y) metres in front of the camera
uniform float host_far_depth;   // where the host has drawn nothing

float distance_to_host(vec3 direction) {
#if HOST_DEPTH
    float depth = texelFetch(host_depth, ivec2(gl_FragCoord.xy), 0).r;
    float t = host_depth_terms.x / ((depth + host_depth_terms.y) * -dot(direction, view.basis[2]));
    return depth != host_far_depth && t > 0.0 ? min(t, NEVER) : NEVER;
#else
    return NEVER;
#endif
}
