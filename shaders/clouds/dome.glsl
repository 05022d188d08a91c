// A small panorama of the clouds from the water under the camera, for reflections.
#include "clouds/ambient.glsl"
#include "lib/planet.glsl"

uniform sampler2D cloud_dome;
uniform float dome_altitude;
uniform float dome_cloud_altitude;  // of the lowest layer

const vec2 DOME_SIZE = vec2(768.0, 128.0);

// Rows crowd toward the horizon, which is most of what water reflects.
vec3 dome_direction(vec2 uv) {
    float mu = uv.y * uv.y;
    return vec3(sin(2.0 * PI * uv.x), 0.0, cos(2.0 * PI * uv.x)) * safe_sqrt(1.0 - mu * mu) + vec3(0.0, mu, 0.0);
}

// The clouds seen from `p`. The lookup aims at where the ray meets the lowest layer, to allow for parallax.
vec4 dome_clouds(vec3 p, vec3 direction) {
#if CLOUDS
    float to_layer = sphere_crossings(dome_altitude, direction.y, max(dome_cloud_altitude, dome_altitude + 100.0)).y;
    vec3 seen = normalize(vec3(p.x, 0.0, p.z) + direction * to_layer);
    return textureLod(cloud_dome, vec2(atan(seen.x, seen.z == 0.0 ? 1e-9 : seen.z) / (2.0 * PI), safe_sqrt(seen.y)),
                      0.0);
#else
    return vec4(0.0, 0.0, 0.0, 1.0);
#endif
}

// Off screen there are no froxels, so the air is dimmed by the clouds' mean shade.
vec3 dome_haze_shading(vec3 direction) {
    return vec3(mix(1.0, textureLod(ambient_table, vec2(0.0), 0.0).a, square(1.0 - saturate(direction.y))));
}
