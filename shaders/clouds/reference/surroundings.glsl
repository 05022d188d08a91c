// The light from beyond the clouds, which the path tracer takes from the real-time tables.
#include "sky/air.glsl"

// The camera's sky, dimmed or brightened for the height and the hour at `from`.
vec3 sky_light(vec3 from, vec3 direction) {
    float altitude = altitude_of(from);
    float mu = dot(up_at(from, altitude), key_light.direction);
    vec3 dimming = clear_sky_irradiance(altitude, mu) / clear_sky_irradiance(sky_altitude, key_light.direction.y);
    return clear_sky(direction) * min(dimming, 4.0);
}

// The air between `from` and the ground glows about as much from above as it does from below.
vec3 air_light(vec3 from) {
    float mu = key_light.direction.y;
    return key_light.illuminance *
           max(clear_sky_irradiance(0.0, mu) - clear_sky_irradiance(altitude_of(from), mu), 0.0) / PI;
}
