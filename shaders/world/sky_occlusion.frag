// Finds which parts of the sky the props and the models hide, once for each block of pixels.
// In:  the scene's distances, the G-buffer's normals, and the maps of the sky's parts.
// Out: an Openness, as sky_occlusion.glsl reads it; and log2 of the block's distance.
#include "frame/view.glsl"
#include "props/shadows.glsl"
#include "render/frame/surface_kinds.hpp"
#include "render/frame/uniforms.hpp#LightUniforms"

uniform sampler2D scene_distance_texels;
uniform sampler2D surface_kinds_texels;
uniform sampler2D prop_normal_texels;
uniform float block_size;
layout(location = 0) out vec4 openness;

// Each part's shadow is sharp, so its taps are spread through the air toward the camera, which is never behind a wall.
// Light that has bounced is spread farther, and comes from below too, where a ceiling does not hide the sky.
const vec2 SPREADS = vec2(0.08, 0.45);  // of the distance
const vec2 WIDEST_SPREADS_M = vec2(1.0, 4.0);
const float DEEPEST_DROP_M = 1.6;

float part_seen(int part, vec3 p, vec3 normal, out vec3 way) {
    vec4 eye = sky_eyes[part];
    mat3 basis = sky_map_basis(part, eye.w);
    way = basis[2];
    // A texel that a wall only crosses lets no light through.
    return ramp(0.5, 1.0, in_small_map(part, p * basis - eye.xyz, normal * basis, prop_shadow_extents.z, true));
}

void main() {
    ivec2 block = ivec2(gl_FragCoord.xy);
    vec2 uv = (floor(gl_FragCoord.xy * block_size) + 0.5) / view.size;
    float t = texel_at(scene_distance_texels, uv).r;
    vec3 direction = view_direction(uv + view.jitter);
    vec3 normal = texel_at(surface_kinds_texels, uv).r == PROP_SURFACE
                      ? normalize(texel_at(prop_normal_texels, uv).xyz * 2.0 - 1.0)
                      : vec3(0.0, 1.0, 0.0);
    if (dot(normal, direction) > 0.3) normal = -normal;
    // Any square of blocks that sky_occlusion_blur.frag averages has each of these once.
    ivec2 turn = (block + ivec2(view.origin / block_size)) & 3;
    vec2 jitter = (vec2(4 * turn.x + turn.y, 4 * turn.y + turn.x) + 0.5) / 16.0;
    vec2 spreads = min(SPREADS * t, WIDEST_SPREADS_M);
    float drop = min(spreads.y, DEEPEST_DROP_M) * ramp(0.7, -0.7, normal.y);
    vec3 surface = camera_position() + direction * t;
    bool is_in_maps = t < 2.0 * sky_map_reach();

    vec3 seen = vec3(0.0);
    vec3 weights = vec3(0.0);
    vec3 way;
    // Each block takes every other map, by turns.
    int parity = (turn.x + turn.y) & 1;
    int part = parity;
    do {
        float back = spreads.x * fract(jitter.x + float(part) * GOLDEN_RATIO);
        float share = part_seen(part, surface - direction * back, normal, way);
        float weight = max(dot(normal, way), 1e-3);
        seen.x += weight * share;
        weights.x += weight;
    } while (is_in_maps && (part += 2) < SKY_PARTS);
    part = SKY_PARTS + parity;
    do {
        vec2 shift = fract(jitter + float(part) * vec2(0.7548777, 0.5698403));
        float share =
            part_seen(part, surface - direction * (spreads.y * shift.x) - vec3(0.0, drop * shift.y, 0.0), normal, way);
        vec2 weight =
            vec2(max(dot(normal.xz, way.xz) + abs(normal.y), 0.0), square(1.5 + dot(way, key_light.direction)));
        seen.yz += weight * share;
        weights.yz += weight;
    } while (is_in_maps && (part += 2) < SKY_MAPS);
    openness = vec4(is_in_maps ? seen / max(weights, 1e-6) : vec3(1.0), log2(t));
}
