// Shades the land.
// In:  the scene's distances, the terrain's maps, and every light and shadow.
// Out: its radiance, with aerial perspective applied.
#include "sky/air.glsl"
#include "world/cover.glsl"
#include "world/lighting.glsl"
#include "gl/texels.glsl"

layout(early_fragment_tests) in;
// With a height map and props, it has no sampler to spare.
#if HEIGHT_MAP && PROP_SHADOWS
layout(r32f) readonly uniform image2D scene_distance;
float distance_here(vec2 uv) { return imageLoad(scene_distance, ivec2(gl_FragCoord.xy)).r; }
#else
uniform sampler2D scene_distance_texels;
float distance_here(vec2 uv) { return texel_at(scene_distance_texels, uv).r; }
#endif
in vec2 uv;
in vec3 jittered_ray;
layout(location = 0) out vec4 radiance;

void main() {
    vec3 direction = normalize(jittered_ray);
    float t = distance_here(uv);
    vec3 p = camera_position() + direction * t;
    float altitude = max(altitude_of(p), view.lowest_ground);
    Material material = land_material(p, altitude, t * view.pixel_angle * 1.3);
    Gloss gloss = Gloss(vec3(0.0), 1.0, -direction);
    cover(material, gloss, p, t);
    Surroundings near = surroundings_of(p, altitude, material, t, 0.0);
    vec3 surface = shade_surface(p, altitude, material, gloss, near, uv, t);
    if (WET == 1) surface += mirrored_light(material, gloss, near, altitude, HEIGHT_MAP == 0 || PROP_SHADOWS == 0);
    radiance = through_air(surface, uv, direction, t);
}
