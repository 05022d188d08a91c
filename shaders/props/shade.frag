#include "props/gbuffer.glsl"
#include "sky/air.glsl"
#include "world/lighting.glsl"

layout(early_fragment_tests) in;
uniform sampler2D scene_distance;
uniform sampler2D prop_albedo;
uniform sampler2D prop_normal;
in vec2 uv;
layout(location = 0) out vec4 radiance;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec3 direction = view_direction(uv + view.jitter);
    float t = texelFetch(scene_distance, pixel, 0).r;
    vec4 albedo = texelFetch(prop_albedo, pixel, 0);
    vec4 normal = texelFetch(prop_normal, pixel, 0);
    Material material = Material(albedo.rgb * albedo.rgb, normalize(normal.xyz * 2.0 - 1.0), 1.0, normal.w);
    // From inside a prop, its walls face the camera.
    if (normal.w < 0.5 && dot(material.normal, direction) > 0.3) material.normal = -material.normal;

    vec3 surface = albedo.a > 0.0 ? material.albedo * decode_glow(albedo.a)
                                  : shade_surface(camera_position() + direction * t, material, uv, t);
    radiance = through_air(surface, uv, direction, t);
}
