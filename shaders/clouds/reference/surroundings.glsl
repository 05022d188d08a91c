// The light from beyond the clouds, which the path tracer takes from the real-time LUTs.
#include "clouds/ambient/daylight.glsl"
#include "sky/air.glsl"

// The camera's sky, dimmed or brightened for the height and the hour at `from`.
vec3 sky_light(vec3 from, vec3 direction) {
    float altitude = altitude_of(from);
    vec3 dimming = clear_irradiance(altitude, up_at(from, altitude)) /
                   (clear_irradiance(sky_altitude, vec3(0.0, 1.0, 0.0)) + 1e-12);
    return clear_sky(direction) * min(dimming, 4.0);
}

// The air between `from` and the ground glows about as much from above as it does from below. Its light is counted as
// the ground's, so that the same clouds shade both.
vec3 ground_reflectance(vec3 from) {
    float mu = dot(up_at(from, altitude_of(from)), key_light.direction);
    vec3 sky = clear_sky_irradiance(0.0, mu);
    vec3 air = max(sky - clear_sky_irradiance(altitude_of(from), mu), 0.0);
    return min(ground.albedo + air / (sky + max(mu, 0.0) * transmittance_to_space(0.0, mu)), 1.0);
}
