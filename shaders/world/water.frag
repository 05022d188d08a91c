// Water: a rippled mirror for the sky, the clouds and the hills, with the key light's glitter.
// It goes without these, to stay within the sixteen samplers that OpenGL guarantees.
#undef PROP_SHADOWS
#undef LAMPS
#undef FARMLAND
#define PROP_SHADOWS 0
#define LAMPS 0
#define FARMLAND 0
#include "clouds/dome.glsl"
#include "sky/air.glsl"
#include "world/intersect.glsl"
#include "world/lighting.glsl"

layout(early_fragment_tests) in;
uniform sampler2D scene_distance;
uniform vec2 ripple_drift;  // in terrain tiles
in vec2 uv;
layout(location = 0) out vec4 radiance;

const float WATER_REFLECTANCE = 0.02;

float fresnel(float cos_angle) { return mix(pow(1.0 - saturate(cos_angle), 5.0), 1.0, WATER_REFLECTANCE); }

// Beckmann's distribution of facets, which Cox and Munk (1954) found at sea.
float glitter(vec3 normal, vec3 direction, float slope_variance) {
    vec3 halfway = normalize(key_light.direction - direction + vec3(0.0, 1e-5, 0.0));
    float cos2 = max(square(dot(halfway, normal)), 1e-4);
    float facets = exp((cos2 - 1.0) / (cos2 * slope_variance)) / (PI * slope_variance * cos2 * cos2);
    return facets * fresnel(dot(halfway, key_light.direction)) /
           (4.0 * max(-dot(direction, normal), sqrt(slope_variance)));
}

vec3 reflected_radiance(vec3 p, vec3 direction, float travelled) {
    vec4 clouds = dome_clouds(p, direction);
    vec3 shading = dome_haze_shading(direction);
#if TERRAIN
    vec2 span = terrain_span(water.level, dot(up_at(p, water.level), direction));
    float t = trace_terrain(p + vec3(0.0, 0.5, 0.0), direction, 5.0, min(span.y, 40e3), 0.0, 0.03);
    if (t < NEVER) {
        AirBetween air = clear_air_to(direction, t);
        vec3 hill = shade_surface(p + direction * t,
                                  land_material(p + direction * t, (travelled + t) * view.pixel_angle * 4.0), uv, t);
        return hill * air.transmittance + air.light * shading;
    }
#endif
    // A steep ray soon leaves the shade.
    return clouds.rgb +
           clouds.a * clear_sky(direction) * mix(vec3(1.0), shading, pow(1.0 - saturate(direction.y), 6.0));
}

void main() {
    vec3 direction = view_direction(uv + view.jitter);
    float t = texelFetch(scene_distance, ivec2(gl_FragCoord.xy), 0).r;
    vec3 p = camera_position() + direction * t;
    vec3 up = up_at(p, water.level);
    float grazing = max(-dot(direction, up), 1e-3);

    vec2 at = terrain_uv(p.xz);
    float footprint = t * view.pixel_angle * inversesqrt(grazing);
    vec4 swell = sample_tile(rock_detail, at + ripple_drift, 97.0, footprint);
    vec4 chop = sample_tile(rock_detail, at.yx - ripple_drift, 1021.0, footprint);
    float gust = 0.4 + 1.2 * smooth_ramp(0.3, 0.7, sample_tile(rock_detail, at, 13.0, footprint).a);
    float roughness = water.waves * gust;
    vec2 slope = roughness * (0.1 * (swell.rg - 0.5) + 0.28 * (chop.gr - 0.5));
    // Of waves too small to see, the faces turned toward the camera fill most of the view.
    slope += direction.xz * (0.07 * roughness * square(1.0 - grazing));
    vec3 normal = normalize(up - vec3(slope.x, 0.0, slope.y));
    vec3 mirrored = reflect(direction, normal);
    mirrored = normalize(mirrored + up * max(0.5 * grazing - dot(mirrored, up), 0.0));

    SurfaceLight light = light_reaching(p, water.level);
    vec3 body = water.color * (light.sky + light.direct * (max(key_light.direction.y, 0.0) / PI));
    vec3 surface = mix(body, reflected_radiance(p, mirrored, t), fresnel(-dot(direction, normal))) +
                   light.direct * glitter(normal, direction, 1e-4 + 0.03 * roughness * roughness);
    radiance = through_air(surface, uv, direction, t);
}
