// What props and models are drawn for: the camera, or a shadow map. Depth runs from 1, near, to 0. With no near plane
// the projection is orthographic, and spans ORTHOGRAPHIC_DEPTH.
#include "render/frame/surface_kinds.hpp"
struct Eye {
    vec3 position;
    mat3 basis;
    vec2 extent;
    vec2 shift;
    float near;
};
uniform Eye eye;

// `offset` is from the eye.
vec4 clip_position(vec3 offset) {
    vec3 p = offset * eye.basis;
    vec2 across = p.xy / eye.extent;
    return eye.near > 0.0 ? vec4(across + 2.0 * eye.shift * p.z, eye.near, -p.z)
                          : vec4(across, 0.5 + p.z / ORTHOGRAPHIC_DEPTH, 1.0);
}
