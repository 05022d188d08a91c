// The terrain's maps, which tile the planet.
#include "lib/plane_warp.glsl"
#include "lib/planet.glsl"
#include "terrain/height_map.glsl"

uniform sampler2D terrain_heights;  // r: height, g: cone slope; both relative to terrain.height
uniform sampler2D terrain_shadow;   // r: altitude below which the key light is hidden, g: the ground's altitude

vec2 terrain_uv(vec2 xz) { return terrain_origin + xz / TERRAIN_TILE; }

struct GroundPoint {
    float altitude;
    float cone_slope;  // of a cone that stands there and holds no other ground
};

GroundPoint ground_at(vec2 xz) {
    vec2 map = textureLod(terrain_heights, terrain_uv(xz), 0.0).rg * terrain.height;
    GroundPoint point = GroundPoint(map.r, map.g / CONE_RUN);
#if HEIGHT_MAP
    const float STEEPEST_EASING = 1.5;  // of a smooth ramp, against a straight one
    float outside = outside_map(xz);
    vec2 own = imported_ground(xz, 0.0);
    point.altitude = max(dot(land_shares(outside), vec2(own.x, point.altitude)), terrain_floor);
    float relief = terrain_top - terrain_floor;
    float own_slope = own.y + STEEPEST_EASING * relief / height_map.margin_m * ramp(0.0, 1.0, outside);
    point.cone_slope = max(point.cone_slope, min(own_slope, relief / max(outside - height_map.margin_m, 1.0)));
#endif
    return point;
}

// The generated land repeats, and its shadow map with it. A height map's is finest over that map, and has no edge.
vec2 terrain_shadow_uv(vec2 xz) {
#if HEIGHT_MAP
    return warp_plane((height_map_origin + xz) / map_side());
#else
    return terrain_uv(xz);
#endif
}

// How much of the key light gets past the hills, and the ground's altitude, roughly. A point under the ground counts as
// on it.
vec2 terrain_shade(vec3 p, float altitude) {
#if TERRAIN
    float penumbra = 20.0;
#if HEIGHT_MAP
    const float PENUMBRA_TEXELS = 1.0;
    float stretch = square(1.0 + 2.0 * length(height_map_origin + p.xz) / map_side());
    penumbra = PENUMBRA_TEXELS * stretch * map_side() / float(textureSize(terrain_shadow, 0).x);
#endif
    vec2 heights = textureLod(terrain_shadow, terrain_shadow_uv(p.xz), 0.0).rg;
    return vec2(smooth_ramp(-penumbra, 0.1 * penumbra, max(altitude, heights.g) - heights.r), heights.g);
#else
    return vec2(1.0, 0.0);
#endif
}

float terrain_visibility(vec3 p, float altitude) { return terrain_shade(p, altitude).x; }
