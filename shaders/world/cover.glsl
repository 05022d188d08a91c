// Water and snow that lie on the land, the props and the models, wherever nothing shelters them.
#include "frame/view.glsl"
#include "lib/gloss.glsl"
#include "props/shadows.glsl"
#include "world/material.glsl"
#include "world/rain_rings.glsl"
#include "world/sky_occlusion.glsl"

const float WATER_REFLECTANCE = 0.02;

// Two scales of the rock's noise: patches some metres wide, and grit.
struct CoverNoise {
    vec4 patches;
    vec4 grit;
};

CoverNoise cover_noise(vec3 p, float footprint) {
    // The slant keeps it from being drawn out down a wall.
    vec2 at = terrain_uv(p.xz + 0.4 * p.y);
    // From afar their tiles would show as a grid.
    const vec2 REPEATS_SHOW = vec2(1.0, 0.15);  // footprints
    float near = ramp(REPEATS_SHOW.x, REPEATS_SHOW.y, footprint);
    return CoverNoise(near * (sample_tile(rock_detail, at.yx, 1499.0, footprint) - 0.5),
                      near * (sample_tile(rock_detail, at, 12007.0, footprint) - 0.5));
}

// It settles on what is level first, and in hollows. Returns its share of the pixel.
float lay_snow(inout Material material, inout Gloss gloss, CoverNoise noise, float exposed, float footprint) {
    const vec2 HOLDING = vec2(0.25, 0.85);  // the normal's height where it begins to hold, and where it holds all
    const float ON_BOUGHS = 0.62;
    const float HOLLOWS = 0.4;  // their shade, which is all that shows of its form under an overcast
    float unevenness = 0.7 * noise.patches.a + 0.9 * noise.grit.a + 0.3 * noise.grit.b;
    float depth = bare_ground.snow * ramp(HOLDING.x, HOLDING.y, material.normal.y) * material.holds_snow * exposed *
                  mix(1.0, ON_BOUGHS, material.translucency);
    // From afar, patches blur to their mean.
    float blur = mix(0.06, 0.3, ramp(0.05, 2.0, footprint));
    float share = smooth_ramp(-blur, blur, 1.3 * depth - 0.5 + unevenness) * ramp(0.0, 0.15, depth);
    vec2 drifts = 0.5 * noise.patches.rg + 0.25 * noise.grit.rg;
    material.albedo = mix(material.albedo, SNOW_ALBEDO * (1.0 - HOLLOWS * saturate(0.15 - unevenness)), share);
    material.normal = normalize(mix(material.normal, material.smooth_normal - vec3(drifts.x, 0.0, drifts.y), share));
    gloss.reflectance *= 1.0 - share;
    return share;
}

// A film of water traps light, so that the surface under it is darker and deeper in colour (Lekner and Dorf 1988).
// Puddles fill the hollows of what is level.
void wet(inout Material material, inout Gloss gloss, CoverNoise noise, vec3 p, float exposed, float footprint) {
    const float DARKEST = 0.45;              // of a dark albedo
    const vec2 ROUGHNESS = vec2(0.27, 0.7);  // of a film on a hard surface, and on plants
    const float PUDDLE_ROUGHNESS = 0.1;
    const vec2 PUDDLES_SEEN = vec2(1.0, 0.2);  // footprints
    const float ON_WALLS = 0.35;
    float film = bare_ground.wetness * exposed * mix(ON_WALLS, 1.0, saturate(material.smooth_normal.y));
    float level = ramp(0.985, 0.998, material.smooth_normal.y) * (1.0 - material.translucency);
    float puddle =
        smooth_ramp(0.0, 0.06, 0.6 * (film - 1.0) - noise.patches.a - 0.15 * noise.grit.a - 0.17 * material.overgrown) *
        level * ramp(0.3, 0.5, film) * ramp(PUDDLES_SEEN.x, PUDDLES_SEEN.y, footprint);
    material.albedo *= mix(vec3(1.0), mix(vec3(DARKEST), vec3(1.0), material.albedo), film) * (1.0 - 0.3 * puddle);
    vec2 slope = mix(0.3 * noise.grit.rg * film * level, rain_rings(p.xz, footprint, rain_on(exposed)), puddle);
    material.normal = normalize(mix(material.normal, vec3(0.0, 1.0, 0.0), puddle) - vec3(slope.x, 0.0, slope.y));
    float roughness = mix(mix(ROUGHNESS.x, ROUGHNESS.y, material.overgrown), PUDDLE_ROUGHNESS, puddle);
    gloss.roughness = min(gloss.roughness, mix(gloss.roughness, roughness, sqrt(film)));
    gloss.reflectance = max(gloss.reflectance, WATER_REFLECTANCE * saturate(2.0 * film));
}

// `t` is the distance to `p`.
void cover(inout Material material, inout Gloss gloss, vec3 p, float t) {
#if WET || SNOWY
    const vec2 DRIFTS_IN = vec2(0.0, 0.55);  // snow, wherever this much of the sky shows
    float footprint = 1.3 * t * view.pixel_angle;
    CoverNoise noise = cover_noise(p, footprint);
    float exposed = prop_fall_visibility(p, material.smooth_normal);
    float snowed_on = max(exposed, ramp(DRIFTS_IN.x, DRIFTS_IN.y, openness_at(t).sky));
    float snow = SNOWY == 1 ? lay_snow(material, gloss, noise, snowed_on, footprint) : 0.0;
    if (WET == 1) wet(material, gloss, noise, p, exposed * (1.0 - snow), footprint);
#endif
}
