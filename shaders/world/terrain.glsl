// The terrain's maps, which tile the planet.
#include "lib/planet.glsl"

struct Terrain {
    float height;
    float tree_line;
    float snow_line;
    float farmland;
};
uniform Terrain terrain;
uniform vec2 terrain_origin;        // the map coordinate under the camera
uniform sampler2D terrain_heights;  // r: height, g: cone slope; both relative to terrain.height
uniform sampler2D terrain_shadow;   // r: altitude below which the key light is hidden, g: the ground's altitude

const float TERRAIN_TILE = 65536.0;
const float CONE_RUN = 250.0;  // a cone slope of 1 climbs terrain.height over this many metres

vec2 terrain_uv(vec2 xz) { return terrain_origin + xz / TERRAIN_TILE; }

// How much of the key light gets past the hills. A point under the ground counts as on it.
float terrain_visibility(vec3 p, float altitude) {
#if TERRAIN
    const float PENUMBRA = 20.0;
    vec2 heights = textureLod(terrain_shadow, terrain_uv(p.xz), 0.0).rg;
    return smooth_ramp(-PENUMBRA, 0.1 * PENUMBRA, max(altitude, heights.g) - heights.r);
#else
    return 1.0;
#endif
}
