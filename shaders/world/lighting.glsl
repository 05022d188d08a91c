// Light on a surface.
#include "lamps/lamps.glsl"
#include "lib/gloss.glsl"
#include "lib/hash.glsl"
#include "world/material.glsl"
#include "world/surface_light.glsl"

// Leaves pass some of the light that falls on their far side.
float facing(Material material, vec3 to_light) {
    float cosine = dot(material.normal, to_light);
    return mix(max(cosine, 0.0), 0.3 + 0.45 * abs(cosine), material.translucency);
}

// The radiance toward the eye, for a unit of illuminance facing the light.
vec3 reflected_share(Material material, Gloss gloss, vec3 to_light) {
    vec3 matt = material.albedo * (facing(material, to_light) / PI);
    return gloss.reflectance == vec3(0.0) ? matt : matt + highlight(gloss, material.normal, to_light);
}

vec3 reflected_from(Lamp lamp, vec3 p, Material material, Gloss gloss, float extinction) {
    vec3 offset = p - on_planet(lamp.position);
    float range = length(offset) + 1e-4;
    return lamp.intensity * reflected_share(material, gloss, -offset / range) *
           (lamp_reach(lamp, offset, material.normal) * exp(-extinction * range) / square(max(range, lamp.radius)));
}

vec3 reflected_lamplight(vec3 p, float altitude, Material material, Gloss gloss, vec2 uv, float t) {
    vec3 sum = vec3(0.0);
#if LAMPS
    // Fog dims the beam, but scatters most of what it takes onward.
    float extinction = even_fog_extinction(altitude) * (1.0 - 0.7 * max_of(fog.albedo));
    ClusterWalk walk = lamps_in(cluster_tile(uv), int(min(distance_to_depth(t) * froxel_grid.z, froxel_grid.z - 1.0)));
    FOR_EACH_IN(walk, sum += reflected_from(lamp_at(walk.index), p, material, gloss, extinction));
#endif
    return sum;
}

// The light at a surface, after props and models have had their share.
struct Surroundings {
    vec3 direct;
    vec3 sky;
    vec3 ground;  // the mean radiance from below
    float openness;
};

Surroundings surroundings_of(vec3 p, float altitude, Material material) {
    SurfaceLight light = light_reaching(p, altitude);
    vec3 bounce = ground.albedo * (light.sky + light.direct * (max(key_light.direction.y, 0.0) / PI));
    Surroundings near = Surroundings(light.direct, light.sky, bounce, 1.0);
#if PROP_SHADOWS
    vec2 scatter = 2.0 * hash3(ivec3(picture_pixel(ivec2(gl_FragCoord.xy)), frame_index)).xy - 1.0;
    near.direct *= prop_key_visibility(p, material.normal);
    near.openness = mix(prop_sky_visibility(p, material.normal, scatter, false), 1.0, 0.3 * material.translucency);
#endif
    return near;
}

// The radiance of a surface that the pixel at `uv` sees at distance `t`, but for what its gloss mirrors.
vec3 shade_surface(vec3 p, float altitude, Material material, Gloss gloss, Surroundings near, vec2 uv, float t) {
    float sky_share = (0.5 + 0.5 * dot(material.normal, up_at(p, altitude))) * material.openness;
    return material.albedo * mix(near.ground, near.sky, sky_share) * near.openness +
           near.direct * reflected_share(material, gloss, key_light.direction) +
           reflected_lamplight(p, altitude, material, gloss, uv, t);
}
