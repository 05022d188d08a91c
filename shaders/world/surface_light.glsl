// The key light and the sky's light that reach a point outside the clouds.
#include "clouds/ambient/ambient.glsl"
#include "clouds/ambient/daylight.glsl"
#include "clouds/lightning/flash.glsl"
#include "clouds/shadow/shadow.glsl"
#include "fog/height_fog.glsl"
#include "terrain/terrain.glsl"

struct SurfaceLight {
    vec3 direct;  // illuminance facing the key light
    vec3 sky;     // mean radiance from above
};

// The ambient LUT is for the place under the camera. Far from there the hour is another.
vec3 sky_radiance_at(vec3 p, float altitude) {
    vec3 near = ambient_light(AMBIENT_FROM_ABOVE, altitude);
    if (FROM_SPACE == 0) return near;
    const vec2 NEAR_TO_FAR = vec2(100e3, 400e3);
    const float USUAL_GAIN = 1.5;  // of a cloudy sky's light over a clear one's
    return mix(near, clear_irradiance(altitude, up_at(p, altitude)) * (USUAL_GAIN / PI),
               ramp(NEAR_TO_FAR.x, NEAR_TO_FAR.y, length(p.xz)));
}

SurfaceLight light_reaching(vec3 p, float altitude) {
    vec3 key = key_light_at(p, altitude) * cloud_visibility(p);
    FogShade fog = fog_shade(altitude, key_light.direction.y);
    vec3 sky = (sky_radiance_at(p, altitude) + flash_glow(p) / (2.0 * PI)) * fog.sky +
               key * (fog.diffused * max(key_light.direction.y, 0.0) / PI);
    return SurfaceLight(key * (fog.direct * terrain_visibility(p, altitude)), sky);
}
