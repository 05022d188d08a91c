#include "sky/lights.glsl"
#include "world/terrain.glsl"

in vec2 uv;
layout(location = 0) out vec4 shadow;

const int STEPS = 40;
const float NEAREST = 60.0;
const float FARTHEST = 30e3;

float height_at(vec2 at) { return textureLod(terrain_heights, at, 0.0).r * terrain.height; }

void main() {
    float level = max(length(key_light.direction.xz), 1e-3);
    vec2 toward = key_light.direction.xz / level;
    float climb = max(key_light.direction.y / level, -0.05);
    float here = height_at(uv);
    float hidden_below = here - 50.0;
    float run = NEAREST;
    for (int i = 0; i < STEPS && here - 50.0 + run * climb < terrain.height; ++i) {
        float drop = run * (climb + run / (2.0 * PLANET_RADIUS));
        hidden_below = max(hidden_below, height_at(uv + toward * run / TERRAIN_TILE) - drop);
        run *= pow(FARTHEST / NEAREST, 1.0 / float(STEPS));
    }
    shadow = vec4(hidden_below, here, 0.0, 0.0);
}
