// A quad round each far bulb.
// In:  the bulbs.
// Out: its centre and its blur in pixels, its light, and the distance to its near side.
#include "sprites/quad.glsl"
#include "sprites/star.glsl"

uniform sampler2D bulbs;  // each row: its position and radius, and its intensity and radius in pixels

flat out vec3 blur;   // the centre and the deviation
flat out vec3 light;  // radiance times pixels
flat out float range;

void main() {
    vec4 place = texelFetch(bulbs, ivec2(0, quad_index()), 0);
    vec4 shine = texelFetch(bulbs, ivec2(1, quad_index()), 0);
    vec3 offset = on_planet(place.xyz) - camera_position();
    float ahead = -dot(offset, view.basis[2]);
    blur = vec3(project(view, offset) * view.size, length(vec2(STAR_WIDTH, 0.4 * shine.w)));
    light = shine.rgb * length(offset) / (square(view.pixel_angle) * max(ahead * ahead * ahead, 1e-6));
    // Its own sphere must not hide it, nor a wall that it hangs on.
    range = length(offset) * (1.0 - 4.0 * view.pixel_angle) - 1.5 * place.w;
    gl_Position =
        at_pixel(clamp(blur.xy, vec2(-1e3), view.size + 1e3) + quad_corner() * (STAR_REACH / STAR_WIDTH * blur.z));
}
