// Shades props and models from the G-buffer.
// In:  the G-buffer, the scene's distances, and every light and shadow.
// Out: their radiance, with aerial perspective applied.
#include "props/gbuffer.glsl"
#include "sky/air.glsl"
#include "world/cover.glsl"
#include "world/lighting.glsl"
#include "gl/texels.glsl"

layout(early_fragment_tests) in;
uniform sampler2D scene_distance_texels;
uniform sampler2D prop_albedo_texels;
uniform sampler2D prop_normal_texels;
uniform sampler2D prop_material_texels;
uniform sampler2D prop_emission_texels;
in vec2 uv;
in vec3 jittered_ray;
layout(location = 0) out vec4 radiance;

const float DIELECTRIC_REFLECTANCE = 0.04;
const float SUNLIT_WALLS = 0.3;

void main() {
    vec3 direction = normalize(jittered_ray);
    float t = texel_at(scene_distance_texels, uv).r;
    vec4 albedo = texel_at(prop_albedo_texels, uv);
    vec4 normal = texel_at(prop_normal_texels, uv);
    vec3 outward = normalize(normal.xyz * 2.0 - 1.0);
    vec4 pbr = vec4(0.0);
#if MODELS
    pbr = texel_at(prop_material_texels, uv);
#endif
    // From inside a prop, its walls face the camera.
    if (normal.w < 0.5 && pbr.a < 0.5 && dot(outward, direction) > 0.3) outward = -outward;
    Material material = plain_material(albedo.rgb * albedo.rgb, outward);
    material.translucency = material.overgrown = normal.w;

    vec3 p = camera_position() + direction * t;
    float altitude = max(altitude_of(p), view.lowest_ground);
    Gloss gloss = Gloss(vec3(0.0), 1.0, -direction);
    vec3 surface = vec3(0.0);
#if MODELS
    gloss =
        Gloss(pbr.a * mix(vec3(DIELECTRIC_REFLECTANCE), material.albedo, pbr.g), mix(1.0, pbr.r, pbr.a), -direction);
    material.albedo *= (1.0 - pbr.g) * (1.0 - pbr.a * DIELECTRIC_REFLECTANCE);
    surface = texel_at(prop_emission_texels, uv).rgb;
#endif
    cover(material, gloss, p, t);
    Surroundings near = surroundings_of(p, altitude, material, t, SUNLIT_WALLS);
#if MODELS
    float baked_openness = mix(1.0, pbr.b, pbr.a);
    near.sky *= baked_openness;
    near.ground *= baked_openness;
    near.props *= baked_openness;
#endif
    if (MODELS == 1 || WET == 1) surface += mirrored_light(material, gloss, near, altitude, true);
    surface += shade_surface(p, altitude, material, gloss, near, uv, t);
    radiance =
        through_air(albedo.a > 0.0 ? albedo.rgb * albedo.rgb * decode_glow(albedo.a) : surface, uv, direction, t);
}
