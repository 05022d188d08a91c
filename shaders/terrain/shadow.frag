#include "sky/lights.glsl"
#include "world/terrain.glsl"

in vec2 uv;
layout(location = 0) out vec4 shadow;

const float FARTHEST = 30e3;

// The place that this texel stands for, and its width. The pass is told that the camera is at the maps' origins.
vec3 texel_place() {
#if HEIGHT_MAP
    vec2 warped = clamp((uv - 0.5) / 0.499, -0.995, 0.995);
    vec2 place = 0.5 * map_side() * warped / (1.0 - abs(warped));
    return vec3(place, length(vec2(dFdx(place.x), dFdy(place.y))));
#else
    return vec3(uv * TERRAIN_TILE, 60.0);
#endif
}

void main() {
    const int STEPS = HEIGHT_MAP == 1 ? 64 : 40;
    const float FLOOR_TEXELS = HEIGHT_MAP == 1 ? 2.0 : 0.8;  // under the ground, where nothing hides the light
    vec3 place = texel_place();
    float level = max(length(key_light.direction.xz), 1e-3);
    vec2 toward = key_light.direction.xz / level;
    float climb = max(key_light.direction.y / level, -0.05);
    float here = ground_at(place.xy).altitude;
    float lowest = here - FLOOR_TEXELS * place.z;
    float hidden_below = lowest;
    float run = place.z;
    float growth = pow(max(FARTHEST / place.z, 2.0), 1.0 / float(STEPS));
    for (int i = 0; i < STEPS && lowest + run * climb < terrain_top; ++i) {
        float drop = run * (climb + run / (2.0 * PLANET_RADIUS));
        hidden_below = max(hidden_below, ground_at(place.xy + toward * run).altitude - drop);
        run *= growth;
    }
    shadow = vec4(hidden_below, here, 0.0, 0.0);
}
