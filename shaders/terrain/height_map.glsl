// An artist's own land. See height_map.hpp, whose blended_altitude does the same.
#include "lib/math.glsl"

struct HeightMap {
    vec2 size;
    vec2 altitudes;  // of heights 0 and 1
    float margin;
};
uniform HeightMap height_map;
uniform vec2 height_map_origin;  // under the camera, in metres from the map's centre
uniform sampler2D own_heights;
uniform sampler2D own_surroundings;

const float SURROUNDINGS_SPAN = 3.0;
const float SURROUNDINGS_SIDE = 192.0;
const float EDGE_CELLS = 2.0;  // of the surroundings, in which they take over from the map's edge

float map_side() { return max(height_map.size.x, height_map.size.y); }
vec2 map_uv(vec2 xz) { return 0.5 + (height_map_origin + xz) / height_map.size; }
float outside_map(vec2 xz) { return length(max(abs(height_map_origin + xz) - 0.5 * height_map.size, 0.0)); }

// The shares of the map's altitude and of the generated land's. Hills begin on the way down, or it would be a ramp.
vec2 land_shares(float outside) {
    float given_way = smooth_ramp(0.0, height_map.margin, outside);
    return vec2(1.0 - given_way, mix(0.5 * smooth_ramp(0.0, 0.25 * height_map.margin, outside), 1.0, given_way));
}

// The altitude, and the slope of a cone that stands there and holds none of the map.
vec2 own_ground(vec2 xz, float level) {
    float span = SURROUNDINGS_SPAN * map_side();
    vec2 around = textureLod(own_surroundings, 0.5 + (height_map_origin + xz) / span, 0.0).rg;
    float height = mix(textureLod(own_heights, map_uv(xz), level).r, around.r,
                       smooth_ramp(0.0, EDGE_CELLS * span / SURROUNDINGS_SIDE, outside_map(xz)));
    return vec2(mix(height_map.altitudes.x, height_map.altitudes.y, height),
                around.g * abs(height_map.altitudes.y - height_map.altitudes.x) / map_side());
}
