// A small triangle round each star, where the air's refraction shows it.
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
    int index = gl_VertexID / 3;
    int row = int((float(index) + 0.5) / float(across));
    ivec2 texel = ivec2(2 * (index - row * across), row);
    vec3 direction = seen_direction(from_catalogue * texelFetch(stars, texel, 0).xyz);
    float ahead = -dot(direction, view.basis[2]);
    centre = distance(direction, moon_disc.xyz) < moon_disc.w ? vec2(-1e3) : project(view, direction) * view.size;
    float solid_angle = square(view.pixel_angle) * max(ahead * ahead * ahead, 1e-6);
    light = texelFetch(stars, texel + ivec2(1, 0), 0).rgb * (star_scale / solid_angle);
    // Round the unit circle.
    int which = gl_VertexID - 3 * index;
    vec2 corner = which == 0 ? vec2(0.0, 2.0) : vec2(which == 1 ? -sqrt(3.0) : sqrt(3.0), -1.0);
    gl_Position = at_pixel(clamp(centre, vec2(-1e3), view.size + 1e3) + corner * STAR_REACH);
}
