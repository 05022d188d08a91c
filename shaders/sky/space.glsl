// What lies beyond the air: the sun, the moon and the stars.
#include "lib/noise.glsl"
#include "lib/view.glsl"
#include "sky/lights.glsl"

struct Sun {
    bool disc;
};
uniform Sun sun;
uniform float star_illuminance;  // of a star of magnitude 0

// The angle from a light's centre, exact where it is small.
float angle_from(DistantLight light, vec3 direction) { return length(direction - light.direction); }

// A disc's radiance for unit illuminance. One narrower than a pixel is widened, keeping its energy.
float disc(float angle, float radius) {
    float drawn = max(radius, view.pixel_angle);
    return ramp(0.5, -0.5, (angle - drawn) / view.pixel_angle) / (PI * drawn * drawn);
}

vec3 sun_disc(vec3 direction) {
    const float LIMB_DARKENING = 0.6;
    float angle = angle_from(sun_light, direction);
    float limb = 1.0 - LIMB_DARKENING * (1.0 - safe_sqrt(1.0 - square(angle / max(SUN_RADIUS, view.pixel_angle))));
    return sun.disc ? sun_light.illuminance * disc(angle, SUN_RADIUS) * limb / (1.0 - LIMB_DARKENING / 3.0) : vec3(0.0);
}

vec3 moon_disc(vec3 direction) {
    float maria = smooth_ramp(-0.1, 0.25, perlin((direction - moon_light.direction) * 50.0, 4.0, 3));
    return moon_light.illuminance * disc(angle_from(moon_light, direction), SUN_RADIUS) * mix(1.15, 0.7, maria);
}

// At most one star in each cell of a lattice that the unit sphere cuts through.
vec3 stars(vec3 direction) {
    const float CELLS = 48.0;
    vec3 cell = floor(direction * CELLS);
    vec3 centre = cell + 0.25 + 0.5 * hash3(ivec3(cell));
    vec3 random = hash3(ivec3(cell) + 977);
    if (abs(length(centre) - CELLS) > 0.25) return vec3(0.0);

    // The count of stars brighter than a given flux goes as about flux^-1.2.
    float flux = 0.002 * pow(random.x + 2e-4, -1.0 / 1.2);
    float width = min(0.6 * view.pixel_angle, 0.1 / CELLS);
    float profile = exp(-0.5 * square(length(direction - normalize(centre)) / width)) / (2.0 * PI * width * width);
    return mix(vec3(1.2, 0.97, 0.7), vec3(0.8, 1.0, 1.4), random.y) * (star_illuminance * flux * profile);
}

vec3 space_radiance(vec3 direction) {
    vec3 radiance = sun_disc(direction);
#if NIGHT
    radiance += moon_disc(direction) + stars(direction);
#endif
    return radiance * transmittance_to_space(view.altitude, direction.y);
}
