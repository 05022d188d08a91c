// The light from beyond the clouds, which the path tracer takes from the real-time LUTs.
#include "sky/air.glsl"
#include "render/frame/uniforms.hpp#AtmosphereUniforms"

vec3 skylight_at(float altitude, vec3 up) {
    vec3 sum = sun_light.illuminance * clear_sky_irradiance(altitude, dot(up, sun_light.direction)) + 1e-12;
    if (NIGHT == 1)
        sum += moon_light.illuminance * clear_sky_irradiance(altitude, dot(up, moon_light.direction)) + PI * airglow;
    return sum;
}

// The camera's sky, dimmed or brightened for the height and the hour at `from`.
vec3 sky_light(vec3 from, vec3 direction) {
    float altitude = altitude_of(from);
    vec3 dimming = skylight_at(altitude, up_at(from, altitude)) / skylight_at(sky_altitude, vec3(0.0, 1.0, 0.0));
    return clear_sky(direction) * min(dimming, 4.0);
}

// The air between `from` and the ground glows about as much from above as it does from below. Its light is counted as
// the ground's, so that the same clouds shade both.
vec3 ground_reflectance(vec3 from) {
    float mu = key_light.direction.y;
    vec3 sky = clear_sky_irradiance(0.0, mu);
    vec3 air = max(sky - clear_sky_irradiance(altitude_of(from), mu), 0.0);
    return min(ground.albedo + air / (sky + max(mu, 0.0) * transmittance_to_space(0.0, mu)), 1.0);
}
