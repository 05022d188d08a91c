// The terrain's own shadow, as a map of the shadow's height.
// In:  the terrain's heights and the direction to the key light.
// Out: r: the altitude below which the light is hidden. g: the ground's altitude.
#include "terrain/whole_map.glsl"

uniform vec3 to_light;
in vec2 uv;
layout(location = 0) out vec4 shadow;

const float FARTHEST = 30e3;

void main() {
    const int STEPS = HEIGHT_MAP == 1 ? 64 : 40;
    const float FLOOR_TEXELS = HEIGHT_MAP == 1 ? 2.0 : 0.8;  // under the ground, where nothing hides the light
    vec3 place = texel_place(uv);
    float level = max(length(to_light.xz), 1e-3);
    vec2 toward = to_light.xz / level;
    float climb = max(to_light.y / level, -0.05);
    float here = ground_at(place.xy).altitude;
    float lowest = here - FLOOR_TEXELS * place.z;
    float hidden_below = lowest;
    float run = place.z;
    float growth = pow(max(FARTHEST / place.z, 2.0), 1.0 / float(STEPS));
    for (int i = 0; i < STEPS && lowest + run * climb < terrain_top; ++i) {
        float drop = run * (climb + run / (2.0 * PLANET_RADIUS_M));
        hidden_below = max(hidden_below, ground_at(place.xy + toward * run).altitude - drop);
        run *= growth;
    }
    shadow = vec4(hidden_below, here, 0.0, 0.0);
}
