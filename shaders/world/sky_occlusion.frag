// Finds which parts of the sky the props and the models hide, once for each block of pixels.
// In:  the scene's distances, the G-buffer's normals, and the maps of the sky's parts.
// Out: an Openness, as sky_occlusion.glsl reads it; and log2 of the block's distance.
#include "frame/blue_noise.glsl"
#include "frame/view.glsl"
#include "props/shadows.glsl"
#include "render/frame/surface_kinds.hpp"
#include "render/frame/uniforms.hpp#LightUniforms"

uniform sampler2D scene_distance_texels;
uniform sampler2D surface_kinds_texels;
uniform sampler2D prop_normal_texels;
uniform float block_size;
layout(location = 0) out vec4 openness;

// Each part's shadow is sharp, and this blurs them into one. The air toward the camera is never behind a wall.
const float SOFTENING = 0.07;  // of the distance
const float MOST_SOFTENING_M = 1.0;
// A ceiling sees no sky, and is lit from the air below it.
const float UNDER_CEILING_M = 1.5;

void main() {
    ivec2 block = ivec2(gl_FragCoord.xy);
    vec2 uv = (floor(gl_FragCoord.xy * block_size) + 0.5) / view.size;
    float t = texel_at(scene_distance_texels, uv).r;
    vec3 direction = view_direction(uv + view.jitter);
    vec3 normal = texel_at(surface_kinds_texels, uv).r == PROP_SURFACE
                      ? normalize(texel_at(prop_normal_texels, uv).xyz * 2.0 - 1.0)
                      : vec3(0.0, 1.0, 0.0);
    if (dot(normal, direction) > 0.3) normal = -normal;
    float jitter = blue_noise(block + ivec2(view.origin / block_size), 3, frame_index);

    vec3 seen = vec3(0.0);
    vec3 weights = vec3(1e-6);
    int part = 0;
    bool is_in_maps = t < 2.0 * sky_map_reach();
    do {
        float shift = fract(jitter + float(part) * GOLDEN_RATIO);
        vec3 p = camera_position() + direction * (t - min(SOFTENING * t, MOST_SOFTENING_M) * shift);
        p.y -= UNDER_CEILING_M * square(min(normal.y, 0.0)) * (0.5 + 0.5 * shift);
        vec4 eye = sky_eyes[part];
        mat3 basis = sky_part_basis(part, eye.w);
        vec3 way = basis[2];
        float level_facing = max(dot(normal.xz, way.xz) + abs(normal.y), 0.0) * (1.0 - way.y);
        vec3 weight =
            vec3(max(dot(normal, way), 0.0), level_facing, level_facing * square(1.0 + dot(way, key_light.direction)));
        // A texel that a wall only crosses lets no light through.
        seen += weight *
                ramp(0.5, 1.0, in_small_map(part, p * basis - eye.xyz, normal * basis, prop_shadow_extents.z, true));
        weights += weight;
    } while (is_in_maps && ++part < SKY_PARTS);
    openness = vec4(is_in_maps ? seen / weights : vec3(1.0), log2(t));
}
