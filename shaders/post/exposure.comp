// Finds the factor from the picture's units to display light, where 1 is about where white cloud belongs.
#include "lib/math.glsl"

layout(local_size_x = 1) in;
layout(r32f) writeonly uniform image2D exposure_value;  // EV100, before compensation
uniform sampler2D picture;                              // a small copy
uniform sampler2D previous;
uniform float adaptation_share;
uniform float unit_cd_m2;

const ivec2 GRID = ivec2(32, 18);

float meter(ivec2 cell) { return luminance(textureLod(picture, (vec2(cell) + 0.5) / vec2(GRID), 0.0).rgb) + 1e-9; }

void main() {
    float mean_log = 0.0;
    for (int i = 0; i < GRID.x * GRID.y; ++i) mean_log += log2(meter(ivec2(i % GRID.x, i / GRID.x)));
    float typical = exp2(mean_log / float(GRID.x * GRID.y));

    // A photographer exposes for the sky, so bright parts count for more; but not the sun and its glare.
    float mean_fourth = 0.0;
    for (int i = 0; i < GRID.x * GRID.y; ++i)
        mean_fourth += square(square(min(meter(ivec2(i % GRID.x, i / GRID.x)) / typical, 5.5)));
    float metered_cd_m2 = typical * sqrt(sqrt(mean_fourth / float(GRID.x * GRID.y))) * unit_cd_m2;

    // The eye adapts only partly: dusk is shown dimmer than noon, and night dimmer still.
    float ev100 = log2(metered_cd_m2 * 100.0 / 12.5);
    ev100 += 0.135 * clamp(14.5 - ev100, 0.0, 18.0) - 2.08;
    ev100 = max(ev100, -5.0);
    imageStore(exposure_value, ivec2(0), vec4(mix(texelFetch(previous, ivec2(0), 0).r, ev100, adaptation_share)));
}
