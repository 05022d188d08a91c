// For a pass that draws a map of all the land, laid out as terrain_shadow_uv says. It is told that the camera is at the
// maps' origins.
#include "terrain/terrain.glsl"

// The place that a texel stands for, and its width.
vec3 texel_place(vec2 uv) {
#if HEIGHT_MAP
    vec2 place = map_side() * unwarp_plane(uv);
    return vec3(place, length(vec2(dFdx(place.x), dFdy(place.y))));
#else
    return vec3(uv * TERRAIN_TILE, 60.0);
#endif
}
