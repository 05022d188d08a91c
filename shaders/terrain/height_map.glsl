// An artist's own land. See height_map.hpp, whose Land::altitude does the same.
#include "lib/math.glsl"
#include "render/terrain/terrain_uniforms.hpp#TerrainUniforms"

uniform sampler2D imported_heights;
uniform sampler2D imported_surroundings;

float map_side() { return max(height_map.size_m.x, height_map.size_m.y); }
vec2 map_uv(vec2 xz) { return 0.5 + (height_map_origin + xz) / height_map.size_m; }
float outside_map(vec2 xz) { return length(max(abs(height_map_origin + xz) - 0.5 * height_map.size_m, 0.0)); }

// The shares of the map's altitude and of the generated land's. Hills begin on the way down, or it would be a ramp.
vec2 land_shares(float outside) {
    float given_way = smooth_ramp(0.0, height_map.margin_m, outside);
    return vec2(1.0 - given_way, mix(0.5 * smooth_ramp(0.0, 0.25 * height_map.margin_m, outside), 1.0, given_way));
}

// The altitude, and the slope of a cone that stands there and holds none of the map.
vec2 imported_ground(vec2 xz, float level) {
    float span = SURROUNDINGS_SPAN * map_side();
    vec2 around = textureLod(imported_surroundings, 0.5 + (height_map_origin + xz) / span, 0.0).rg;
    float height = mix(textureLod(imported_heights, map_uv(xz), level).r, around.r,
                       smooth_ramp(0.0, SURROUNDINGS_EDGE_CELLS * span / SURROUNDINGS_SIDE, outside_map(xz)));
    return vec2(mix(height_map.altitudes_m.x, height_map.altitudes_m.y, height),
                around.g * abs(height_map.altitudes_m.y - height_map.altitudes_m.x) / map_side());
}
