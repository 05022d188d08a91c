// Shades the land.
// In:  the scene's distances, the terrain's maps, and every light and shadow.
// Out: its radiance, with aerial perspective applied.
#include "sky/air.glsl"
#include "world/lighting.glsl"

layout(early_fragment_tests) in;
uniform sampler2D scene_distance;
in vec2 uv;
layout(location = 0) out vec4 radiance;

void main() {
    vec3 direction = view_direction(uv + view.jitter);
    float t = texelFetch(scene_distance, ivec2(gl_FragCoord.xy), 0).r;
    vec3 p = camera_position() + direction * t;
    float altitude = max(altitude_of(p), 0.0);
    Material material = land_material(p, altitude, t * view.pixel_angle * 1.3);
    vec3 surface = shade_surface(p, altitude, material, MATT, surroundings_of(p, altitude, material), uv, t);
    radiance = through_air(surface, uv, direction, t);
}
