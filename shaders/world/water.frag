// Shades water: a rippled mirror for the whole scene, with the glitter of the key light and of the lamps.
// In:  the planar reflection, the scene's distances, and every light and shadow.
// Out: its radiance, with aerial perspective applied.
#include "frame/looped_noise.glsl"
#include "world/cover.glsl"
#include "world/lighting.glsl"
#include "world/reflection.glsl"
#include "gl/texels.glsl"

layout(early_fragment_tests) in;
uniform sampler2D scene_distance_texels;
uniform vec2 ripple_drift;  // in terrain tiles
uniform vec2 ripple_lap;
in vec2 uv;
in vec3 jittered_ray;
layout(location = 0) out vec4 radiance;

// Of the rings that are too small to see.
const float RAIN_SLOPE_VARIANCE = 0.004;

float fresnel(float cos_angle) { return mix(pow(1.0 - saturate(cos_angle), 5.0), 1.0, WATER_REFLECTANCE); }

// Beckmann's distribution of facets, which Cox and Munk (1954) found at sea.
float glitter(vec3 normal, vec3 direction, float slope_variance) {
    vec3 halfway = normalize(key_light.direction - direction + vec3(0.0, 1e-5, 0.0));
    float cos2 = max(square(dot(halfway, normal)), 1e-4);
    float facets = exp((cos2 - 1.0) / (cos2 * slope_variance)) / (PI * slope_variance * cos2 * cos2);
    return facets * fresnel(dot(halfway, key_light.direction)) /
           (4.0 * max(-dot(direction, normal), sqrt(slope_variance)));
}

// `way` is 1 for those that run with the wind, and -1 for those that cross them.
vec4 ripples_at(vec2 at, float way, float repeats, float footprint) {
    const float FEATURE = 0.01;
    return looped_map(rock_detail, (at + way * ripple_drift) * repeats, way * repeats * ripple_lap,
                      tile_level(rock_detail, repeats, footprint), FEATURE);
}

void main() {
    vec3 direction = normalize(jittered_ray);
    float t = texel_at(scene_distance_texels, uv).r;
    vec3 p = camera_position() + direction * t;
    vec3 up = up_at(p, water.level);
    float grazing = max(-dot(direction, up), 1e-3);

    vec2 at = terrain_uv(p.xz);
    float footprint = t * view.pixel_angle * inversesqrt(grazing);
    vec4 swell = ripples_at(at, 1.0, 97.0, footprint);
    vec4 chop = ripples_at(at.yx, -1.0, 1021.0, footprint);
    float gust = 0.4 + 1.2 * smooth_ramp(0.3, 0.7, sample_tile(rock_detail, at, 13.0, footprint).a);
    float roughness = water.waves * gust;
    vec2 slope = roughness * (0.1 * (swell.rg - 0.5) + 0.28 * (chop.gr - 0.5));
    // Of waves too small to see, the faces turned toward the camera fill most of the view.
    slope += direction.xz * (0.07 * roughness * square(1.0 - grazing));
    float rain = RAIN_RINGS == 1 ? rain_on(prop_fall_visibility(p, up)) : 0.0;
    slope += rain_rings(p.xz, footprint, rain);
    vec3 normal = normalize(up - vec3(slope.x, 0.0, slope.y));
    vec3 mirrored = reflect(direction, normal);
    mirrored = normalize(mirrored + up * max(0.5 * grazing - dot(mirrored, up), 0.0));

    Material body = plain_material(water.color, up);
    Surroundings near = surroundings_of(p, water.level, body, t, 0.0);
    float slope_variance = 1e-4 + 0.03 * roughness * roughness + RAIN_SLOPE_VARIANCE * rain;
    float reflectance = fresnel(-dot(direction, normal));
    vec3 deep = water.color * (near.sky * near.open.sky + near.direct * (max(key_light.direction.y, 0.0) / PI));
    Gloss ripples = Gloss(vec3(WATER_REFLECTANCE), sqrt(sqrt(slope_variance)), -direction);
    body.normal = normal;
    vec3 surface = mix(deep, reflected_radiance(p, mirrored), reflectance) +
                   near.direct * glitter(normal, direction, slope_variance) +
                   reflected_lamplight(p, water.level, body, ripples, uv, t);
    radiance = through_air(surface, uv, direction, t);
}
