// What the land is made of, by slope and height.
#include "render/frame/falling.hpp"
#include "render/frame/uniforms.hpp#AtmosphereUniforms"
#include "render/world/ground_cover.hpp#CoverUniforms"
#include "terrain/terrain.glsl"

uniform sampler2D terrain_surface;
uniform sampler2D rock_detail;
uniform sampler2D canopy_detail;
uniform sampler2D field_detail;
uniform sampler2D imported_colors;

const vec3 MEADOW = vec3(0.058, 0.088, 0.026);
const vec3 DRY_GRASS = vec3(0.125, 0.115, 0.052);
const vec3 PASTURE = vec3(0.055, 0.105, 0.026);
const vec3 STUBBLE = vec3(0.24, 0.19, 0.085);
const vec3 CONIFER = vec3(0.015, 0.028, 0.014);
const vec3 BROADLEAF = vec3(0.042, 0.062, 0.018);
const vec3 DARK_ROCK = vec3(0.09, 0.082, 0.075);
const vec3 PALE_ROCK = vec3(0.25, 0.225, 0.195);
const vec3 SHORE = vec3(0.16, 0.14, 0.11);

struct Material {
    vec3 albedo;
    vec3 normal;
    float openness;  // the share of the sky that it sees
    float translucency;
    // For cover.glsl.
    vec3 smooth_normal;  // without tufts and bumps
    float overgrown;
    float holds_snow;
};

Material plain_material(vec3 albedo, vec3 normal) { return Material(albedo, normal, 1.0, 0.0, normal, 0.0, 1.0); }

// A tile that repeats `repeats` times across the terrain's, blurred to `footprint` metres.
float tile_level(sampler2D tile, float repeats, float footprint) {
    return level_dither + log2(footprint * repeats * float(textureSize(tile, 0).x) / TERRAIN_TILE);
}

vec4 sample_tile(sampler2D tile, vec2 at, float repeats, float footprint) {
    return textureLod(tile, at * repeats, tile_level(tile, repeats, footprint));
}

// Lays a height map's slope, and how far it stands above the ground round it, over the generated land's.
void add_imported_relief(vec2 xz, float footprint, inout vec2 slope, inout float crest) {
#if HEIGHT_MAP
    const float CREST_LEVELS = 2.5;  // coarser, for the ground round it
    const float CREST_GAIN = 2.5;
    float texel = height_map.size_m.x / float(textureSize(imported_heights, 0).x);
    float level = max(log2(footprint / texel) - 1.0, 0.0);
    float run = 0.75 * texel * exp2(level);
    vec4 sides;
    for (int i = 0; i < 4; ++i) {
        vec2 at = xz + run * vec2(i == 0 ? 1.0 : i == 1 ? -1.0 : 0.0, i == 2 ? 1.0 : i == 3 ? -1.0 : 0.0);
        sides[i] = imported_ground(at, level).x * land_shares(outside_map(at)).x;
    }
    vec2 shares = land_shares(outside_map(xz));
    float prominence = dot(sides, vec4(0.25)) - shares.x * imported_ground(xz, level + CREST_LEVELS).x;
    slope = shares.y * slope + (sides.xz - sides.yw) / (2.0 * run);
    crest = shares.y * crest + clamp(CREST_GAIN * prominence / (run * exp2(CREST_LEVELS)), -0.35, 0.35);
#endif
}

// A colour map, and its share.
vec4 imported_color(vec2 xz, float footprint) {
#if COLOR_MAP
    const float FADED_RIM = 0.02;
    vec2 at = map_uv(xz);
    vec4 color = textureLod(imported_colors, at,
                            log2(0.7 * footprint * float(textureSize(imported_colors, 0).x) / height_map.size_m.x));
    return vec4(color.rgb, color.a * smooth_ramp(0.5, 0.5 - FADED_RIM, max(abs(at.x - 0.5), abs(at.y - 0.5))));
#else
    return vec4(0.0);
#endif
}

Material land_material(vec3 p, float altitude, float footprint) {
#if TERRAIN
    vec2 at = terrain_uv(p.xz);
    vec4 map = sample_tile(terrain_surface, at, 1.0, footprint);
    vec4 rock = sample_tile(rock_detail, at, 37.0, footprint);
    vec4 canopy = sample_tile(canopy_detail, at, 131.0, footprint);
    vec2 root = (map.rg - 0.5) / 0.7;
    vec2 slope = root * length(root) * terrain.height / CONE_RUN;
    float crest = map.b - 0.5;
    add_imported_relief(p.xz, footprint, slope, crest);
    float steepness = length(slope);
    vec3 smooth_normal = normalize(up_at(p, altitude) - vec3(slope.x, 0.0, slope.y));
    float patches = rock.a - 0.5;
    float above_trees = altitude - terrain.tree_line + 500.0 * (crest + patches);

    float bare =
        smooth_ramp(0.75, 1.0, steepness + 0.6 * (rock.b - 0.5) + 0.5 * crest + 0.5 * ramp(0.0, 700.0, above_trees));
    float growth = map.a + 0.4 * patches + 1.0 * min(steepness, 0.25) - 0.3 * crest + 0.06 * canopy.b -
                   0.7 * ramp(-300.0, 100.0, above_trees);
    float forest = smooth_ramp(0.62, 0.645 + footprint * 1e-3, growth) * (1.0 - bare);
    float snow = smooth_ramp(
        0.0, 80.0, altitude - terrain.snow_line - 450.0 * (crest + rock.b - 0.5) - 500.0 * max(steepness - 0.6, 0.0));
    float shore = water.enabled ? ramp(2.5, 0.5, altitude - water.level + 4.0 * patches) : 0.0;

    vec3 albedo =
        mix(MEADOW, DRY_GRASS,
            saturate(0.3 + 1.5 * (crest - patches) + 0.9 * (0.5 - map.a) + 0.4 * ramp(-300.0, 200.0, above_trees)));
#if FARMLAND
    vec4 field = sample_tile(field_detail, at, 9.0, footprint);
    float farmed = smooth_ramp(
        0.0, 0.15, terrain.farmland * 1.3 - 0.3 * field.a - 3.0 * steepness - ramp(-900.0, -200.0, above_trees));
    vec3 crop = mix(mix(PASTURE, DRY_GRASS, field.g * 0.7), STUBBLE, smooth_ramp(0.55, 1.0, field.r));
    albedo = mix(albedo, crop * (0.75 + 0.5 * field.a), farmed);
    forest = max(forest, field.b * mix(0.4, 1.0, farmed) * ramp(0.0, -300.0, above_trees) * terrain.farmland /
                             (terrain.farmland + 0.01));
#endif
#if NEAR_GROUND
    // The camera is close enough to see tufts and soil, and to stand under the forest's canopy.
    const vec2 UNDER_TREES = vec2(0.03, 0.3);  // footprints
    const float FOREST_FLOOR = 0.6;
    vec4 tufts = sample_tile(rock_detail, at, 8191.0, footprint);
    vec4 patches_near = sample_tile(rock_detail, at.yx, 701.0, footprint);
    float canopy_share = smooth_ramp(UNDER_TREES.x, UNDER_TREES.y, footprint);
    albedo *= mix(1.0, FOREST_FLOOR, forest * (1.0 - canopy_share));
    forest *= canopy_share;
    vec3 grain = mix(vec3(0.55, 0.42, 0.4), vec3(1.3), saturate(1.5 * tufts.a + tufts.b + 0.8 * patches_near.a - 1.15));
    grain = mix(vec3(1.0), grain, ground_nearness);
    slope += ground_nearness * (1.6 * (tufts.rg - 0.5) + 0.5 * (patches_near.gr - 0.5));
#else
    vec3 grain = vec3(1.0);
#endif
    albedo *= 0.8 + 0.25 * rock.b + 0.15 * canopy.a;
    vec3 trees = mix(CONIFER, BROADLEAF, saturate(canopy.a - patches - 0.5 * ramp(-900.0, 0.0, above_trees)));
    albedo = mix(albedo, trees * (0.3 + 1.2 * canopy.b), forest);
    albedo = mix(albedo, mix(DARK_ROCK, PALE_ROCK, saturate(rock.b + patches)), bare);
    albedo = mix(mix(albedo * grain, SNOW_ALBEDO, snow), SHORE, shore);
    vec4 painted = imported_color(p.xz, footprint);
    albedo = mix(albedo, painted.rgb * grain * (0.85 + 0.3 * rock.b), painted.a);
    forest *= 1.0 - painted.a;
    bare *= 1.0 - painted.a;

    slope += (rock.rg - 0.5) * mix(0.25 + 0.9 * min(steepness, 0.6), 1.9, bare) * (1.0 - 0.5 * snow);
    slope += (canopy.rg - 0.5) * 2.5 * forest * (1.0 - snow);
    return Material(albedo, normalize(up_at(p, altitude) - vec3(slope.x, 0.0, slope.y)), saturate(0.9 + 0.6 * crest),
                    0.0, smooth_normal, (1.0 - bare) * (1.0 - shore),
                    1.0 - forest * (0.45 + 0.4 * canopy.b) - bare * (0.1 + 0.5 * rock.b) + 0.4 * patches);
#else
    return plain_material(bare_ground.albedo, up_at(p, altitude));
#endif
}
