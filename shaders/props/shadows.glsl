// What the props hide of each light. One atlas holds two cascades for the key light and, above them, a small map for
// each of five parts of the sky. Another holds a row of six cube faces for each lamp with shadows.
#include "gl/texels.glsl"
#include "lib/math.glsl"
#include "render/props/prop_shadows.hpp#PropShadowUniforms"
#include "render/frame/surface_kinds.hpp"

uniform sampler2D prop_shadow_atlas_texels;
uniform sampler2D lamp_shadow_atlas;

// The filtered share of four texels that hold nothing nearer than `depth`. `at` runs from -1 to 1 across one map.
float unshadowed(sampler2D atlas, vec2 corner, float size, vec2 at, float depth) {
    vec2 texel = corner + clamp((0.5 + 0.5 * at) * size, 1.0, size - 1.0);
    vec2 middle = floor(texel - 0.5) + 1.0;
    vec4 lit = step(textureGather(atlas, middle / vec2(textureSize(atlas, 0))), vec4(depth));
    vec2 f = texel - middle + 0.5;
    return mix(mix(lit.w, lit.z, f.x), mix(lit.x, lit.y, f.x), f.y);
}

// `local` and `normal` are along the map's own axes, from its eye. A point on a surface steps off it along its normal,
// so that the surface does not shade itself.
vec3 in_shadow_map(vec3 local, vec3 normal, float extent, float size) {
    local += normal * (3.0 * extent / size);
    return vec3(local.xy / extent, 0.5 + (local.z + 0.01) / ORTHOGRAPHIC_DEPTH);
}

bool is_inside(vec3 at) { return max(abs(at.x), abs(at.y)) < 0.995; }

float unshadowed_at(vec3 at, vec2 corner, float size, bool is_filtered) {
    if (is_filtered) return unshadowed(prop_shadow_atlas_texels, corner, size, at.xy, at.z);
    vec2 texel = corner + clamp((0.5 + 0.5 * at.xy) * size, 1.0, size - 1.0);
    return step(texel_at(prop_shadow_atlas_texels, texel / vec2(textureSize(prop_shadow_atlas_texels, 0))).r, at.z);
}

// Here and below, in air the normal is zero.
float prop_key_visibility(vec3 p, vec3 normal) {
#if PROP_SHADOWS
    p *= key_basis;
    normal *= key_basis;
    vec3 near = in_shadow_map(p - hoisted_prop_shadow_eyes[0], normal, prop_shadow_extents.x, PROP_CASCADE_SIZE);
    vec3 at = is_inside(near)
                  ? near
                  : in_shadow_map(p - hoisted_prop_shadow_eyes[1], normal, prop_shadow_extents.y, PROP_CASCADE_SIZE);
    float lit = unshadowed_at(at, vec2(is_inside(near) ? 0.0 : PROP_CASCADE_SIZE, 0.0), PROP_CASCADE_SIZE, true);
    return is_inside(at) ? lit : 1.0;
#else
    return 1.0;
#endif
}

// Along the axes of one part of the sky's map.
vec3 toward_sky_part(vec3 v, int part) {
    if (part == 2 || part == 4) v.xz = vec2(v.z, -v.x);
    if (part > 2) v.xz = -v.xz;
    return part == 0 ? v * zenith_basis : v * low_sky_basis;
}

// `scatter` moves the lookup by up to a texel, to soften the shadow.
float sky_part_visibility(vec3 p, vec3 normal, vec2 scatter, int part, vec3 eye, bool is_filtered) {
    vec3 at = in_shadow_map(toward_sky_part(p, part) - eye, toward_sky_part(normal, part), prop_shadow_extents.z,
                            SKY_MAP_SIZE);
    float lit = unshadowed_at(at + vec3(scatter * (2.0 / SKY_MAP_SIZE), 0.0),
                              vec2(float(part) * SKY_MAP_SIZE, PROP_CASCADE_SIZE), SKY_MAP_SIZE, is_filtered);
    return mix(lit, 1.0, ramp(0.75, 1.0, max(abs(at.x), abs(at.y))));
}

// Whether a point in the air sees one part of the sky.
float prop_sky_part_visibility(vec3 p, int part) {
#if PROP_SHADOWS
    return sky_part_visibility(p, vec3(0.0), vec2(0.0), part, prop_shadow_eyes[PROP_CASCADES + part], true);
#else
    return 1.0;
#endif
}

// A view ray that has left all the sky's maps never comes back to them.
bool is_in_sky_maps(vec3 p) {
    bool is_in = false;
#if PROP_SHADOWS
    for (int part = 0; part < SKY_PARTS; ++part) {
        vec2 across = toward_sky_part(p, part).xy - hoisted_prop_shadow_eyes[PROP_CASCADES + part].xy;
        is_in = is_in || max(abs(across.x), abs(across.y)) < prop_shadow_extents.z;
    }
#endif
    return is_in;
}

// The share of the whole sky that it sees. Samples that are jittered and averaged need no filter.
float prop_sky_visibility(vec3 p, vec3 normal, vec2 scatter, bool is_filtered) {
#if PROP_SHADOWS
    vec2 sum = vec2(0.0);
#define ADD_PART(part)                                                                                        \
    sum += max(0.25 + toward_sky_part(normal, part).z, 1e-3) *                                                \
           vec2(sky_part_visibility(p, normal, scatter, part, hoisted_prop_shadow_eyes[PROP_CASCADES + part], \
                                    is_filtered),                                                             \
                1.0);
    // Written out, since a compiler may leave so long a loop rolled, and then index the eyes slowly.
    ADD_PART(0) ADD_PART(1) ADD_PART(2) ADD_PART(3) ADD_PART(4) return sum.x / sum.y;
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
