// Spreads the light of a piece of a bolt over its strip.
// In:  the piece, and the clouds, fog, air and surfaces in front of it.
// Out: radiance, to be added to the picture.
#include "sprites/sprite.glsl"

uniform vec3 intensity_per_metre;

flat in vec4 ends;
flat in float share;
flat in float range;
flat in float metres;

const float WIDTH = 0.5;  // the blur's deviation, in pixels

// Close to the integral of a normal distribution up to x.
float normal_share(float x) { return 0.5 + 0.5 * tanh(clamp(0.85 * x, -8.0, 8.0)); }

void main() {
    float pixels = max(distance(ends.xy, ends.zw), 1e-2);
    vec2 along = normalize(ends.zw - ends.xy + 1e-4);
    vec2 at = (gl_FragCoord.xy - ends.xy) * mat2(along, -along.y, along.x) / WIDTH;
    float spread = (normal_share(at.x) - normal_share(at.x - pixels / WIDTH)) / pixels * exp(-0.5 * at.y * at.y) /
                   (WIDTH * sqrt(2.0 * PI));

    add_from_range(intensity_per_metre * (share * metres * spread / square(range * view.pixel_angle)), range);
}
