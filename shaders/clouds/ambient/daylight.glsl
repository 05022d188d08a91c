// The cloudless sky's and the sunlit ground's light at any place, under that place's own sun and moon.
#include "sky/lights.glsl"
#include "render/frame/uniforms.hpp#AtmosphereUniforms"

// The sky's, on level ground.
vec3 clear_irradiance(float altitude, vec3 up) {
    // No branch on the light count: Mesa 22's lavapipe crashes on that in a shader with as many blocks as the march.
    vec3 moonlight = moon_light.illuminance * float(light_count - 1);
    return PI * airglow + sun_light.illuminance * clear_sky_irradiance(altitude, dot(up, sun_light.direction)) +
           moonlight * clear_sky_irradiance(altitude, dot(up, moon_light.direction));
}

// What comes up from below, where clear_irradiance is `above`. Seen from there, the air in between glows about as much
// as it does from the ground.
vec3 clear_upwelling(vec3 above, vec3 up) {
    float mu = dot(up, key_light.direction);
    vec3 at_ground = clear_irradiance(0.0, up);
    return ground.albedo * (at_ground + key_light.illuminance * air_transmittance(0.0, mu) * max(mu, 0.0)) +
           max(at_ground - above, 0.0);
}
