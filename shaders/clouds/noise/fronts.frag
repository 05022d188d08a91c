// Generates weather at the scale of a continent.
// In:  nothing.
// Out: a value from -1 where the air sinks to 1 along a front. It is 0 at the map's centre.
#include "lib/noise.glsl"

in vec2 uv;
layout(location = 0) out vec4 noise;

const vec2 CALM_RADII = vec2(0.012, 0.04);  // in maps
const float SYSTEMS = 5.0;
const float WIND_UP = 0.012;  // how far each of a few steps along a flow winds the bands into commas
const float FRONT_WIDTH = 0.09;

void main() {
    vec2 p = uv;
    for (int i = 0; i < 4; ++i) p += WIND_UP * curl(p, SYSTEMS, 40) + 0.12 * WIND_UP * curl(p, 4.0 * SYSTEMS, 41);
    // A front lies where two air masses meet: sharp on its cold side, with clear air behind, and fading on its warm.
    float mass = perlin_fbm(p, SYSTEMS, 2, 0.4, 42);
    float front = exp(-square(mass / (mass > 0.0 ? FRONT_WIDTH : 0.3 * FRONT_WIDTH))) -
                  0.7 * exp(-square(mass / FRONT_WIDTH + 1.0));
    float clusters = perlin_fbm(p, 3.0 * SYSTEMS, 4, 0.62, 43);
    noise = vec4(clamp(0.85 * front + 1.3 * clusters - 0.12, -1.0, 1.0) *
                 smooth_ramp(CALM_RADII.x, CALM_RADII.y, length(uv - 0.5)));
}
