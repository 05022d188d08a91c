// A small panorama of the clouds from the water under the camera, for reflections.
#include "clouds/ambient.glsl"
#include "lib/filter.glsl"
#include "sky/air_ray.glsl"

uniform sampler2D cloud_dome;
uniform float dome_altitude;
uniform float dome_cloud_altitude;  // of the lowest cloud

const vec2 DOME_SIZE = vec2(768.0, 128.0);

// Rows crowd toward the horizon, which is most of what water reflects.
vec3 dome_direction(vec2 uv) {
    float mu = uv.y * uv.y;
    return vec3(sin(2.0 * PI * uv.x), 0.0, cos(2.0 * PI * uv.x)) * safe_sqrt(1.0 - mu * mu) + vec3(0.0, mu, 0.0);
}

vec2 dome_uv(vec3 direction) {
    float turns = atan(direction.x, direction.z == 0.0 ? 1e-9 : direction.z) / (2.0 * PI);
    return vec2(turns, safe_sqrt(direction.y));
}

// The clouds seen from `p`. The lookup aims at where the ray meets the lowest layer, to allow for parallax.
vec4 dome_clouds(vec3 p, vec3 direction) {
#if CLOUDS
    float to_layer = sphere_crossings(dome_altitude, direction.y, max(dome_cloud_altitude, dome_altitude + 100.0)).y;
    vec3 seen = normalize(vec3(p.x, 0.0, p.z) + direction * to_layer);
    return sample_smooth(cloud_dome, dome_uv(seen), 0);
#else
    return vec4(0.0, 0.0, 0.0, 1.0);
#endif
}

// Off screen there are no froxels, so the air under the clouds is dimmed by their mean shade.
vec3 dome_haze_shading(vec3 direction) {
    float altitude = max(dome_altitude, 0.0);
    Air air = air_at(altitude);
    vec3 direct =
        phased_scattering(air, dot(direction, key_light.direction)) * key_light_at(vec3(0.0, altitude, 0.0), altitude);
    vec3 scattering = air.rayleigh + air.aerosol;
    vec3 shaded = direct * sunlit_share(altitude) + scattering * ambient_light(AMBIENT_MEAN, altitude);
    vec3 clear = direct + scattering * ambient_light(AMBIENT_CLEAR_MEAN, altitude);
    return min((shaded + 1e-12) / (clear + 1e-12), 8.0);
}
