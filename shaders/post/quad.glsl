// For the vertex shader of a glow.
#include "lib/view.glsl"

// From -1 to 1.
vec2 quad_corner() {
    const int CORNERS[6] = int[](0, 1, 2, 2, 1, 3);
    return vec2(CORNERS[gl_VertexID] & 1, CORNERS[gl_VertexID] >> 1) * 2.0 - 1.0;
}

// Of a point at `offset` from the camera.
vec4 clip_position(vec3 offset) {
    vec3 local = offset * view.basis;
    return vec4((local.xy + view.shift * local.z) / view.tan_half_fov, -0.5 * local.z, -local.z);
}

vec4 at_pixel(vec2 pixel) { return vec4(2.0 * pixel / view.size - 1.0, 0.5, 1.0); }
