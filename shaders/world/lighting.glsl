// Light on a surface.
#include "lamps/lamps.glsl"
#include "lib/gloss.glsl"
#include "sky/clear_sky.glsl"
#include "world/material.glsl"
#include "world/sky_occlusion.glsl"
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
    vec3 arriving = lamp.intensity * (exp(-extinction * range) / square(max(range, lamp.radius)));
#if WET
    // A lamp's image lies far outside its range, and shows even outside its cone. The tile lists the lamp as long as
    // the view ray passes within that range.
    vec3 to_lamp = on_planet(lamp.position) - camera_position();
    float miss = length(cross(to_lamp, gloss.to_eye));
    float mirrored = max(lamp_cone(lamp, offset), LAMP_SPILL) * smooth_ramp(lamp.range, 0.6 * lamp.range, miss);
    gloss.roughness = max(gloss.roughness, sqrt(0.5 * lamp.radius / range));
    return arriving * prop_lamp_visibility(offset, material.normal, lamp.shadow_row, lamp.shadow_near) *
           (material.albedo *
                (facing(material, -offset / range) / PI * lamp_cone(lamp, offset) * lamp_window(lamp, offset)) +
            mirrored * highlight(gloss, material.normal, -offset / range));
#else
    return arriving * reflected_share(material, gloss, -offset / range) * lamp_reach(lamp, offset, material.normal);
#endif
}

vec3 reflected_lamplight(vec3 p, float altitude, Material material, Gloss gloss, vec2 uv, float t) {
    vec3 sum = vec3(0.0);
#if LAMPS
    // Fog dims the beam, but scatters most of what it takes onward.
    float extinction = even_fog_extinction(altitude) * (1.0 - 0.7 * max_of(fog.albedo));
    ClusterTile tile = cluster_tile(uv);
#if WET
    int item = tile.first_lamp;
    if (item < tile.first_volume) do
            sum += reflected_from(lamp_at(cluster_item(item).index), p, material, gloss, extinction);
        while (++item < tile.first_volume);
#else
    ClusterWalk walk = lamps_in(tile, slice_of(t));
    FOR_EACH_IN(walk, sum += reflected_from(lamp_at(walk.index), p, material, gloss, extinction));
#endif
#endif
    return sum;
}

// The light at a surface, after props and models have had their share.
struct Surroundings {
    vec3 direct;
    vec3 sky;
    vec3 ground;  // the mean radiance from below
    vec3 props;   // and from those that stand in the way of either
    Openness open;
};

// Light that comes in through an opening goes round inside, as in an integrating sphere. `open` is a share of the
// horizon.
vec3 interreflected(vec3 own_albedo, float open) {
    // What stands round a surface is taken to be of about its colour, but nearer to grey.
    const float PALEST = 0.72;
    vec3 albedo = PALEST * sqrt(min(own_albedo, 1.0));
    // The narrower an opening, the lower it usually is too.
    float share = open * mix(0.5, 1.0, open);
    return albedo * share / (1.0 - albedo * (1.0 - share));
}

// `sunlit_walls` is a share of those that stand round it. Only a prop is likely to have any in view.
Surroundings surroundings_of(vec3 p, float altitude, Material material, float t, float sunlit_walls) {
    SurfaceLight light = light_reaching(p, altitude);
    vec3 on_level = light.direct * (max(key_light.direction.y, 0.0) / PI);
    Surroundings near =
        Surroundings(light.direct, light.sky, ground.albedo * (light.sky + on_level), vec3(0.0), openness_at(t));
#if PROP_SHADOWS
    const float THROUGH_LEAVES = 0.3;
    near.direct *= prop_key_visibility(p, material.normal);
    near.open.sky = mix(near.open.sky, 1.0, THROUGH_LEAVES * material.translucency);
    near.open.around = mix(near.open.around, 1.0, THROUGH_LEAVES * material.translucency);
    near.props = (light.sky + sunlit_walls * on_level) * interreflected(material.albedo, near.open.nearby);
#endif
    return near;
}

// The sky and the ground, as a surface of some roughness mirrors them. It mirrors no single cloud, only their light.
vec3 mirrored_surroundings(Surroundings near, float altitude, vec3 mirrored, float roughness, bool reads_sky) {
    vec3 clear = clear_sky(normalize(vec3(mirrored.x, max(mirrored.y, 0.0) + 1e-3, mirrored.z)));
    vec3 dimming = min(near.sky / (ambient_light(AMBIENT_CLEAR_ABOVE, altitude) + 1e-12), 8.0);
    vec3 sky = mix(near.sky, clear * dimming, sunlit_share(altitude) * (1.0 - saturate(1.5 * roughness)));
    if (!reads_sky) sky = near.sky;
    float blur = 0.02 + 1.2 * roughness * roughness;
    return mix(near.props, mix(near.ground, sky, smooth_ramp(-blur, blur, mirrored.y)),
               mix(near.open.around, near.open.sky, saturate(mirrored.y)));
}

// Unless it `reads_sky`, which takes a sampler, the sky is of one colour.
vec3 mirrored_light(Material material, Gloss gloss, Surroundings near, float altitude, bool reads_sky) {
    return sheen(gloss, material.normal) *
           mirrored_surroundings(near, altitude, reflect(-gloss.to_eye, material.normal), gloss.roughness, reads_sky);
}

// The radiance of a surface that the pixel at `uv` sees at distance `t`, but for what its gloss mirrors.
vec3 shade_surface(vec3 p, float altitude, Material material, Gloss gloss, Surroundings near, vec2 uv, float t) {
    float sky_share = (0.5 + 0.5 * dot(material.normal, up_at(p, altitude))) * material.openness;
    vec3 ambient =
        mix(mix(near.props, near.ground, near.open.around), mix(near.props, near.sky, near.open.sky), sky_share);
    return material.albedo * ambient + near.direct * reflected_share(material, gloss, key_light.direction) +
           reflected_lamplight(p, altitude, material, gloss, uv, t);
}
