// A small quad round each star, where the air's refraction shows it.
// In:  the star catalogue, and the sky's rotation.
// Out: the star's centre in pixels, and its light.
#include "sprites/quad.glsl"
#include "sprites/refraction.glsl"
#include "sprites/star.glsl"

// In the catalogue's axes. A vertex shader need not have storage blocks, so each star is two texels: its direction and
// its illuminance.
uniform sampler2D stars;
uniform mat3 from_catalogue;
uniform float star_scale;
uniform vec4 moon_disc;  // its direction and its radius

flat out vec2 centre;  // in pixels
flat out vec3 light;   // radiance times pixels

void main() {
    int across = textureSize(stars, 0).x / 2;
    ivec2 texel = ivec2(2 * (quad_index() % across), quad_index() / across);
    vec3 direction = seen_direction(from_catalogue * texelFetch(stars, texel, 0).xyz);
    float ahead = -dot(direction, view.basis[2]);
    centre = distance(direction, moon_disc.xyz) < moon_disc.w ? vec2(-1e3) : project(view, direction) * view.size;
    float solid_angle = square(view.pixel_angle) * max(ahead * ahead * ahead, 1e-6);
    light = texelFetch(stars, texel + ivec2(1, 0), 0).rgb * (star_scale / solid_angle);
    gl_Position = at_pixel(clamp(centre, vec2(-1e3), view.size + 1e3) + quad_corner() * STAR_REACH);
}
