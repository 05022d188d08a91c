// Point and spot lamps.
#include "lamps/light_clusters.glsl"
#include "props/shadows.glsl"
#include "render/props/bulb.hpp"
#include "render/lamps/light_clusters.hpp#Lamp"

uniform sampler2D lamp_shadow_atlas;  // a row of six cube faces for each lamp with shadows

// `offset` is from the lamp.
float prop_lamp_visibility(vec3 offset, vec3 normal, float row, float near) {
#if PROP_SHADOWS && LAMP_SHADOWS
    offset += normal * (length(offset) * 4.0 / LAMP_FACE_SIZE);
    vec3 size = abs(offset);
    float forward = max(max_of(size), 1e-6);
    vec3 side = sign(offset);
    // The face, and its right and up, as basis_from gives them.
    vec3 face = size.x == forward   ? vec3(0.5 - 0.5 * side.x, side.x * offset.z, offset.y)
                : size.y == forward ? vec3(2.5 - 0.5 * side.y, offset.x, side.y * offset.z)
                                    : vec3(4.5 - 0.5 * side.z, -side.z * offset.x, offset.y);
    float lit = unshadowed(lamp_shadow_atlas, vec2(face.x, max(row, 0.0)) * LAMP_FACE_SIZE, LAMP_FACE_SIZE,
                           face.yz / forward, 1.002 * near / forward);
    return row < 0.0 ? 1.0 : lit;
#else
    return 1.0;
#endif
}

// Each is for a point at `offset` from the lamp.
float lamp_cone(Lamp lamp, vec3 offset) {
    return square(saturate(dot(offset, lamp.axis) * inversesqrt(dot(offset, offset) + 1e-8) * lamp.cone_scale +
                           lamp.cone_offset));
}

float lamp_window(Lamp lamp, vec3 offset) {
    return square(saturate(1.0 - square(square(dot(offset, offset) / square(lamp.range)))));
}

// All that dims it but the inverse square.
float lamp_reach(Lamp lamp, vec3 offset, vec3 normal) {
    return lamp_cone(lamp, offset) * lamp_window(lamp, offset) *
           prop_lamp_visibility(offset, normal, lamp.shadow_row, lamp.shadow_near);
}
