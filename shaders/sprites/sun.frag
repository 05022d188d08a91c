// The sun's disc, with limb darkening, and flattened by refraction.
// In:  the sun, and the clouds, fog and surfaces that may hide it.
// Out: radiance, to be added to the picture.
#include "sprites/sprite.glsl"
#include "sprites/disc.glsl"
#include "sky/lights.glsl"

const float LIMB_DARKENING = 0.6;

void main() {
    float out_from_centre = length(on_disc(view_direction(sprite_uv())));
    float covered = ramp(0.5, -0.5, (out_from_centre - 1.0) * drawn_radius() / view.pixel_angle);
    float limb =
        (1.0 - LIMB_DARKENING * (1.0 - safe_sqrt(1.0 - square(out_from_centre)))) / (1.0 - LIMB_DARKENING / 3.0);
    add_from_space(sun_light.illuminance * (covered * limb * disc_gain() / (PI * square(disc_radius))));
}
