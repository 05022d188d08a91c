// What the props hide of each light. One atlas holds two cascades for the key light and, above them, a small map for
// each part of the sky and for the rain.
#include "gl/texels.glsl"
#include "lib/math.glsl"
#include "render/props/prop_shadows.hpp#PropShadowUniforms"
#include "render/frame/surface_kinds.hpp"

uniform sampler2D prop_shadow_atlas_texels;

// The filtered share of four texels that hold nothing nearer than `depth`. `at` runs from -1 to 1 across one map.
float unshadowed(sampler2D atlas, vec2 corner, float size, vec2 at, float depth) {
    vec2 texel = corner + clamp((0.5 + 0.5 * at) * size, 1.0, size - 1.0);
    vec2 middle = floor(texel - 0.5) + 1.0;
    vec4 lit = step(textureGather(atlas, middle / vec2(textureSize(atlas, 0))), vec4(depth));
    vec2 f = texel - middle + 0.5;
    return mix(mix(lit.w, lit.z, f.x), mix(lit.x, lit.y, f.x), f.y);
}

// `local` and `normal` are along the map's own axes, from its eye. A point on a surface steps off it along its normal,
// so that the surface does not shade itself; and away from the light, so that none leaks in where two walls meet.
vec3 in_shadow_map(vec3 local, vec3 normal, float extent, float size) {
    const vec2 STEPS = vec2(2.2, 1.2);  // in texels
    local += (STEPS.x * normal - vec3(0.0, 0.0, STEPS.y * dot(normal, normal))) * (2.0 * extent / size);
    return vec3(local.xy / extent, 0.5 + local.z / ORTHOGRAPHIC_DEPTH);
}

bool is_inside(vec3 at) { return max(abs(at.x), abs(at.y)) < 0.995; }

float unshadowed_at(vec3 at, vec2 corner, float size, bool is_filtered) {
    if (is_filtered) return unshadowed(prop_shadow_atlas_texels, corner, size, at.xy, at.z);
    vec2 texel = corner + clamp((0.5 + 0.5 * at.xy) * size, 1.0, size - 1.0);
    return step(texel_at(prop_shadow_atlas_texels, texel / vec2(textureSize(prop_shadow_atlas_texels, 0))).r, at.z);
}

// Here and below, in air the normal is zero.
float in_cascades(vec3 p, vec3 normal, bool is_filtered) {
#if PROP_SHADOWS
    p *= key_basis;
    normal *= key_basis;
    vec3 near = in_shadow_map(p - hoisted_cascade_eyes[0], normal, prop_shadow_extents.x, PROP_CASCADE_SIZE);
    vec3 at = is_inside(near)
                  ? near
                  : in_shadow_map(p - hoisted_cascade_eyes[1], normal, prop_shadow_extents.y, PROP_CASCADE_SIZE);
    float lit = unshadowed_at(at, vec2(is_inside(near) ? 0.0 : PROP_CASCADE_SIZE, 0.0), PROP_CASCADE_SIZE, is_filtered);
    return is_inside(at) ? lit : 1.0;
#else
    return 1.0;
#endif
}

float prop_key_visibility(vec3 p, vec3 normal) { return in_cascades(p, normal, true); }

// Samples that are jittered and averaged need no filter.
float prop_key_tap(vec3 p) { return in_cascades(p, vec3(0.0), false); }

// Its shadows fade out toward its edge.
float in_small_map(int map, vec3 local, vec3 normal, float extent, bool is_filtered) {
    float row = floor((float(map) + 0.5) / float(SMALL_MAPS_ACROSS));
    vec2 corner = vec2(float(map) - row * SMALL_MAPS_ACROSS, row) * SKY_MAP_SIZE + vec2(0.0, PROP_CASCADE_SIZE);
    vec3 at = in_shadow_map(local, normal, extent, SKY_MAP_SIZE);
    return mix(unshadowed_at(at, corner, SKY_MAP_SIZE, is_filtered), 1.0, ramp(0.75, 1.0, max(abs(at.x), abs(at.y))));
}

// From the camera, to about where the sky's maps end.
float sky_map_reach() { return 1.5 * prop_shadow_extents.z; }

// The third axis points to the sky.
mat3 sky_map_basis(int map, float bearing) {
    float rise = max(1.0 - (float(map) + 0.5) / float(SKY_PARTS), LEVEL_MAP_RISE);
    float run = sqrt(1.0 - rise * rise);
    vec3 level = vec3(sin(bearing), 0.0, -cos(bearing));
    return mat3(vec3(level.z, 0.0, -level.x), vec3(0.0, run, 0.0) - level * rise, vec3(0.0, rise, 0.0) + level * run);
}

// Whether a point in the air sees one part of the sky. Their numbers wrap round.
float prop_sky_part_visibility(vec3 p, int part) {
#if PROP_SHADOWS
    part -= SKY_PARTS * int((float(part) + 0.5) / float(SKY_PARTS));
    vec4 eye = sky_eyes[part];
    return in_small_map(part, p * sky_map_basis(part, eye.w) - eye.xyz, vec3(0.0), prop_shadow_extents.z, false);
#else
    return 1.0;
#endif
}

// How much of the rain or the snow gets past roofs and trees.
float prop_fall_visibility(vec3 p, vec3 normal) {
#if PROP_SHADOWS
    return in_small_map(SKY_MAPS, p * fall_basis - fall_eye, normal * fall_basis, prop_shadow_extents.w, true);
#else
    return 1.0;
#endif
}
