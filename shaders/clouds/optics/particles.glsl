// Bows, haloes and glories: how far a kind of particle's true phase function exceeds the clouds' smooth one.
#include "gl/table.glsl"
#include "sky/lights.glsl"
#include "render/clouds/optics/scatterers.hpp"
#include "render/clouds/optics/weather_optics.hpp"

layout(rgba32ui) readonly uniform uimage2D phase_excesses;

vec3 excess_at(int row, float angle) {
    float place = min(angle / PI, 0.9999) * float(ANGLE_STEPS - 1);
    int index = row * ANGLE_STEPS + int(place);
    return mix(uintBitsToFloat(imageLoad(phase_excesses, in_table(index)).rgb),
               uintBitsToFloat(imageLoad(phase_excesses, in_table(index + 1)).rgb), fract(place));
}

float angle_between(vec3 a, vec3 b) { return atan(length(cross(a, b)), dot(a, b) + 1e-12); }

// Level plates turn light about the vertical alone, so they are seen as high as the light is, but for their wobble.
vec3 sun_dogs(vec3 direction, vec3 up) {
    const float WOBBLE = radians(1.2);
    vec2 sines = clamp(vec2(dot(direction, up), dot(key_light.direction, up)), -0.999, 0.999);
    float bearing = angle_between(direction - up * sines.x, key_light.direction - up * sines.y);
    float level = exp(-0.5 * square((asin(sines.x) - asin(sines.y)) / WOBBLE)) / (WOBBLE * sqrt(2.0 * PI));
    return excess_at(PARTICLES_PLAIN, bearing) * level * inversesqrt(1.0 - sines.x * sines.x);
}

// For the key light, seen along `direction`.
vec3 phase_excess(int particles, vec3 direction, vec3 up) {
    vec3 excess =
        particles == PARTICLES_PLAIN ? vec3(0.0) : excess_at(particles, angle_between(direction, key_light.direction));
    if (SHOWS_ICE == 1 && particles == PARTICLES_ICE) excess += sun_dogs(direction, up);
    return excess;
}
