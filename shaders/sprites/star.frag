// Spreads a star's light over a few pixels, as a lens would.
// In:  its centre and light, and the clouds, fog and surfaces that may hide it.
// Out: radiance, to be added to the picture.
#include "sprites/sprite.glsl"
#include "sprites/star.glsl"

flat in vec2 centre;
flat in vec3 light;

void main() {
    vec2 offset = (gl_FragCoord.xy - centre) / STAR_WIDTH;
    add_from_space(light * exp(-0.5 * dot(offset, offset)) / (2.0 * PI * square(STAR_WIDTH)));
}
