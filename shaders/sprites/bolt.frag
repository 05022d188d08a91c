// Spreads the light of a piece of a bolt over its strip.
// In:  the piece, and the clouds, fog, air and surfaces in front of it.
// Out: radiance, to be added to the picture.
#include "sprites/sprite.glsl"
#include "sky/air.glsl"

uniform vec3 intensity_per_metre;

flat in vec4 ends;
flat in float share;
flat in float range;
flat in float metres;

const float WIDTH = 0.5;  // the blur's deviation, in pixels
// The cloud's depth is a mean, so cloud hides the bolt by degrees as the bolt goes from this share of it to that.
const vec2 HIDDEN = vec2(0.85, 1.15);

// Close to the integral of a normal distribution up to x.
float normal_share(float x) { return 0.5 + 0.5 * tanh(clamp(0.85 * x, -8.0, 8.0)); }

void main() {
    float pixels = max(distance(ends.xy, ends.zw), 1e-2);
    vec2 along = normalize(ends.zw - ends.xy + 1e-4);
    vec2 at = (gl_FragCoord.xy - ends.xy) * mat2(along, -along.y, along.x) / WIDTH;
    float spread = (normal_share(at.x) - normal_share(at.x - pixels / WIDTH)) / pixels * exp(-0.5 * at.y * at.y) /
                   (WIDTH * sqrt(2.0 * PI));

    vec3 direction = view_direction(sprite_uv());
    CloudPixel cloud = shown_clouds();
    float open = mix(1.0, cloud.light.a, smooth_ramp(HIDDEN.x, HIDDEN.y, range / (cloud.depth + 1.0)));
    open *= distance_to_scene() < range ? 0.0 : fog_to(sprite_uv(), direction, range).a;
    add_light(intensity_per_metre * (share * metres * spread * open / square(range * view.pixel_angle)) *
              clear_air_to(direction, range).transmittance);
}
