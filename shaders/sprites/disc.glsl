// The disc of the sun or the moon.
#include "sprites/refraction.glsl"

uniform vec3 disc_direction;  // where its centre is seen
uniform float disc_radius;

// One narrower than a pixel is widened, and dimmed to keep its energy.
float drawn_radius() { return max(disc_radius, view.pixel_angle); }

// From its centre, in its radii, to where a ray meets it.
vec3 on_disc(vec3 direction) {
    return (airless_direction(direction) - airless_direction(disc_direction)) / drawn_radius();
}

// For that, and for the air's flattening: the scene is lit by the whole disc's light, so the disc keeps it too.
float disc_gain() {
    vec2 ends = elevation_of(disc_direction) + vec2(-0.5, 0.5) * drawn_radius();
    return square(disc_radius / drawn_radius()) * (1.0 + (refraction(ends.x) - refraction(ends.y)) / drawn_radius());
}
