// For the fragment shader of a sprite: light that is added to the finished picture, less what hides it.
#include "fog/apply.glsl"
#include "composite/cloud_pixel.glsl"
#include "sky/air.glsl"
#include "gl/texels.glsl"

uniform float brightest;
layout(location = 0) out vec4 added;

vec2 sprite_uv() { return gl_FragCoord.xy / view.size; }
float distance_to_scene() { return texel_at(scene_distance_texels, ivec2(gl_FragCoord.xy)).r; }

void add_light(vec3 radiance) { added = vec4(radiance * min(brightest / (max_of(radiance) + 1e-9), 1.0), 1.0); }

void add_from_space(vec3 radiance) {
    vec3 direction = view_direction(sprite_uv());
    float open = distance_to_scene() < NEVER ? 0.0 : shown_clouds().beam * fog_to(sprite_uv(), direction, NEVER).a;
    add_light(radiance * open * air_transmittance(view.altitude, direction.y));
}

void add_from_range(vec3 radiance, float range) {
    // The cloud's depth is a mean, so it hides the light by degrees as that goes from this share of it to that.
    const vec2 HIDDEN = vec2(0.85, 1.15);
    vec3 direction = view_direction(sprite_uv());
    CloudPixel cloud = shown_clouds();
    float open = mix(1.0, cloud.light.a, smooth_ramp(HIDDEN.x, HIDDEN.y, range / (cloud.depth + 1.0)));
    open *= distance_to_scene() < range ? 0.0 : fog_to(sprite_uv(), direction, range).a;
    add_light(radiance * open * clear_air_to(direction, range).transmittance);
}
