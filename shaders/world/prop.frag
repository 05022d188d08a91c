// Shades props and models from the G-buffer.
// In:  the G-buffer, the scene's distances, and every light and shadow.
// Out: their radiance, with aerial perspective applied.
#include "props/gbuffer.glsl"
#include "sky/air.glsl"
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

// The sky and the ground, as a surface of some roughness mirrors them. It mirrors no single cloud, only their light.
vec3 mirrored_surroundings(Surroundings near, float altitude, vec3 mirrored, float roughness) {
    vec3 clear = clear_sky(normalize(vec3(mirrored.x, max(mirrored.y, 0.0) + 1e-3, mirrored.z)));
    vec3 dimming = min(near.sky / (ambient_light(AMBIENT_CLEAR_ABOVE, altitude) + 1e-12), 8.0);
    vec3 sky = mix(clear * dimming, near.sky, saturate(1.5 * roughness));
    float blur = 0.02 + 1.2 * roughness * roughness;
    return mix(near.ground, sky, smooth_ramp(-blur, blur, mirrored.y)) * near.openness;
}

void main() {
    vec3 direction = normalize(jittered_ray);
    float t = texel_at(scene_distance_texels, uv).r;
    vec4 albedo = texel_at(prop_albedo_texels, uv);
    vec4 normal = texel_at(prop_normal_texels, uv);
    Material material = Material(albedo.rgb * albedo.rgb, normalize(normal.xyz * 2.0 - 1.0), 1.0, normal.w);
    vec4 pbr = vec4(0.0);
#if MODELS
    pbr = texel_at(prop_material_texels, uv);
#endif
    // From inside a prop, its walls face the camera.
    if (normal.w < 0.5 && pbr.a < 0.5 && dot(material.normal, direction) > 0.3) material.normal = -material.normal;

    vec3 p = camera_position() + direction * t;
    float altitude = max(altitude_of(p), view.lowest_ground);
    Surroundings near = surroundings_of(p, altitude, material);
    Gloss gloss = MATT;
    vec3 surface = vec3(0.0);
#if MODELS
    gloss = Gloss(pbr.a * mix(vec3(DIELECTRIC_REFLECTANCE), material.albedo, pbr.g), pbr.r, -direction);
    vec3 mirrored_share = sheen(gloss, material.normal);
    material.albedo *= (1.0 - pbr.g) * (1.0 - pbr.a * DIELECTRIC_REFLECTANCE);
    near.openness *= mix(1.0, pbr.b, pbr.a);
    surface = texel_at(prop_emission_texels, uv).rgb +
              mirrored_share * mirrored_surroundings(near, altitude, reflect(direction, material.normal), pbr.r);
#endif
    surface += shade_surface(p, altitude, material, gloss, near, uv, t);
    radiance = through_air(albedo.a > 0.0 ? material.albedo * decode_glow(albedo.a) : surface, uv, direction, t);
}
