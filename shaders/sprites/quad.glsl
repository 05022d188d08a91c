// For the vertex shader of a sprite.
#include "frame/view.glsl"

// A sprite's quads are one list of vertices, since drivers draw very small instances slowly.
int quad_index() { return gl_VertexID / 6; }

// From -1 to 1.
vec2 quad_corner() {
    const int CORNERS[6] = int[](0, 1, 2, 2, 1, 3);
    int corner = CORNERS[gl_VertexID % 6];
    return vec2(corner & 1, corner >> 1) * 2.0 - 1.0;
}

// Of a point at `offset` from the camera.
vec4 clip_position(vec3 offset) {
    vec3 local = offset * view.basis;
    return vec4((local.xy + view.shift * local.z) / view.tan_half_fov, -0.5 * local.z, -local.z);
}

vec4 at_pixel(vec2 pixel) { return vec4(2.0 * pixel / view.size - 1.0, 0.5, 1.0); }
