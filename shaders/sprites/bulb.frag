// Spreads a far bulb's light over a few pixels, as a lens would.
// In:  its blur and light, and the clouds, fog, air and surfaces in front of it.
// Out: radiance, to be added to the picture.
#include "sprites/sprite.glsl"

flat in vec3 blur;
flat in vec3 light;
flat in float range;

void main() {
    vec2 offset = (gl_FragCoord.xy - blur.xy) / blur.z;
    add_from_range(light * exp(-0.5 * dot(offset, offset)) / (2.0 * PI * square(blur.z)), range);
}
