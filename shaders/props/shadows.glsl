// What the props hide of each light. One atlas holds two cascades for the key light and, above them, a small map for
// each of five parts of the sky. Another holds a row of six cube faces for each lamp with shadows.
#include "lib/math.glsl"
#include "render/props/prop_shadows.hpp#PropShadowUniforms"
#include "render/frame/surface_kinds.hpp"

uniform sampler2D prop_shadow_atlas;
uniform sampler2D lamp_shadow_atlas;

// The filtered share of four texels that hold nothing nearer than `depth`. `at` runs from -1 to 1 across one map.
float unshadowed(sampler2D atlas, vec2 corner, float size, vec2 at, float depth) {
    vec2 texel = corner + clamp((0.5 + 0.5 * at) * size, 1.0, size - 1.0);
    vec2 middle = floor(texel - 0.5) + 1.0;
    vec4 lit = step(textureGather(atlas, middle / vec2(textureSize(atlas, 0))), vec4(depth));
    vec2 f = texel - middle + 0.5;
    return mix(mix(lit.w, lit.z, f.x), mix(lit.x, lit.y, f.x), f.y);
}

// A point on a surface steps off it along `normal`, so that the surface does not shade itself. In air, pass zero.
vec3 in_shadow_map(ShadowEye eye, float size, vec3 p, vec3 normal) {
    vec3 local = (p + normal * (3.0 * eye.extent / size) - eye.position) * eye.basis;
    return vec3(local.xy / eye.extent, 0.5 + (local.z + 0.01) / ORTHOGRAPHIC_DEPTH);
}

bool is_inside(vec3 at) { return max(abs(at.x), abs(at.y)) < 0.995; }

float prop_key_visibility(vec3 p, vec3 normal) {
#if PROP_SHADOWS
    vec3 near = in_shadow_map(prop_shadow_eyes[0], PROP_CASCADE_SIZE, p, normal);
    vec3 at = is_inside(near) ? near : in_shadow_map(prop_shadow_eyes[1], PROP_CASCADE_SIZE, p, normal);
    float lit = unshadowed(prop_shadow_atlas, vec2(is_inside(near) ? 0.0 : PROP_CASCADE_SIZE, 0.0), PROP_CASCADE_SIZE,
                           at.xy, at.z);
    return is_inside(at) ? lit : 1.0;
#else
    return 1.0;
#endif
}

// Whether a point sees one part of the sky. `scatter` moves the lookup by up to a texel, to soften the shadow.
float prop_sky_part_visibility(vec3 p, vec3 normal, vec2 scatter, int part) {
#if PROP_SHADOWS
    vec3 at = in_shadow_map(prop_shadow_eyes[PROP_CASCADES + part], SKY_MAP_SIZE, p, normal);
    float lit = unshadowed(prop_shadow_atlas, vec2(float(part) * SKY_MAP_SIZE, PROP_CASCADE_SIZE), SKY_MAP_SIZE,
                           at.xy + scatter * (2.0 / SKY_MAP_SIZE), at.z);
    return mix(lit, 1.0, ramp(0.75, 1.0, max(abs(at.x), abs(at.y))));
#else
    return 1.0;
#endif
}

// The share of the whole sky that it sees.
float prop_sky_visibility(vec3 p, vec3 normal, vec2 scatter) {
#if PROP_SHADOWS
    vec2 sum = vec2(0.0);
    for (int part = 0; part < SKY_PARTS; ++part) {
        float weight = max(0.25 + dot(normal, prop_shadow_eyes[PROP_CASCADES + part].basis[2]), 1e-3);
        sum += weight * vec2(prop_sky_part_visibility(p, normal, scatter, part), 1.0);
    }
    return sum.x / sum.y;
#else
    return 1.0;
#endif
}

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
