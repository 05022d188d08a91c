// Light on a surface.
#include "clouds/ambient.glsl"
#include "clouds/shadow.glsl"
#include "fog/height_fog.glsl"
#include "world/material.glsl"

struct SurfaceLight {
    vec3 direct;  // illuminance facing the key light
    vec3 sky;     // mean radiance from above
};

SurfaceLight light_reaching(vec3 p, float altitude) {
    vec3 key = key_light_at(p, altitude) * cloud_visibility(p);
    FogShade fog = fog_shade(altitude, key_light.direction.y);
    vec3 sky = ambient_light(AMBIENT_FROM_ABOVE, altitude) * fog.sky + key * (fog.diffused * max(key_light.direction.y, 0.0) / PI);
    return SurfaceLight(key * (fog.direct * terrain_visibility(p, altitude)), sky);
}

vec3 land_radiance(vec3 p, float footprint) {
    float altitude = max(altitude_of(p), 0.0);
    Material material = land_material(p, altitude, footprint);
    SurfaceLight light = light_reaching(p, altitude);
    vec3 bounce = ground.albedo * (light.sky + light.direct * (max(key_light.direction.y, 0.0) / PI));
    vec3 ambient = mix(bounce, light.sky, (0.5 + 0.5 * dot(material.normal, up_at(p, altitude))) * material.openness);
    return material.albedo * (light.direct * (max(dot(material.normal, key_light.direction), 0.0) / PI) + ambient);
}
