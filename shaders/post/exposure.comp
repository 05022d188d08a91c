// Meters the picture, as a photographer would, for automatic exposure.
// In:  a small copy of the linear picture, and the last frame's exposure.
// Out: one texel, with the exposure value at ISO 100.
#include "lib/math.glsl"
#include "render/frame/uniforms.hpp#LightUniforms"

layout(local_size_x = 1) in;
layout(r32f) writeonly uniform image2D exposure_value;  // EV100, before compensation
uniform sampler2D picture;                              // a small copy
uniform sampler2D previous;
uniform vec2 framed;  // the share of it that is metered
uniform float adaptation_share;
uniform vec2 moon_subject;  // how far the moon is the picture's subject, and its radiance

const ivec2 GRID = ivec2(32, 18);

// A strong colour counts as brighter than its luminance, which keeps a blue sky deep and a sunset from clipping.
float meter(ivec2 cell) {
    const float CHANNEL_SHARE = 0.4;
    vec3 color = textureLod(picture, 0.5 + framed * ((vec2(cell) + 0.5) / vec2(GRID) - 0.5), 0.0).rgb;
    return mix(luminance(color), max_of(color), CHANNEL_SHARE) + 1e-9;
}

const int CELLS = GRID.x * GRID.y;
const float VOID = 0.01;  // of the picture's level: what is darker is empty space or deep shadow, and has no say

const float DARKEST_EV100 = -7.5;
const float GLARE = 5.5;  // times the typical level
const float BRIGHT_BIAS = 2.4;

float meter(int cell) { return meter(ivec2(cell % GRID.x, cell / GRID.x)); }

// Through a long lens a photographer exposes for the moon's face, unless it is hidden.
float ev100_for_moon() {
    const float SURELY_SEEN = 300.0;  // the small copy is cut off not far above this
    float brightest = 0.0;
    for (int i = 0; i < CELLS; ++i) brightest = max(brightest, meter(i));
    return log2(1e-9 +
                pre_exposure_cd_m2 * moon_subject.y * saturate(brightest / min(SURELY_SEEN, moon_subject.y + 1e-9)));
}

// By day, even a small sunlit cloud should keep its shading. This is the least level that lets it.
float level_for_whites(float typical_cd_m2) {
    const float SUNLIT_WHITE = 32000.0;  // cd/m2; what is brighter is glare
    const vec2 DUSK_TO_DAY = vec2(500.0, 2500.0);
    const float BIAS = 6.0;
    const float SHARE = 0.58;
    float powers = 1e-30;
    for (int i = 0; i < CELLS; ++i) powers += pow(clamp(meter(i) * pre_exposure_cd_m2 / SUNLIT_WHITE, 1e-3, 1.0), BIAS);
    return SHARE * SUNLIT_WHITE * pow(powers / float(CELLS), 1.0 / BIAS) *
           ramp(DUSK_TO_DAY.x, DUSK_TO_DAY.y, typical_cd_m2);
}

void main() {
    float mean_root = 0.0;
    for (int i = 0; i < CELLS; ++i) mean_root += sqrt(meter(i)) / float(CELLS);
    float dark = VOID * mean_root * mean_root;
    vec2 logs = vec2(0.0);
    for (int i = 0; i < CELLS; ++i) logs += vec2(log2(meter(i)), 1.0) * (meter(i) / (meter(i) + dark));
    float typical = exp2(logs.x / logs.y);

    // A photographer exposes for the sky, so bright parts count for more; but not the sun and its glare.
    float powers = 0.0;
    for (int i = 0; i < CELLS; ++i) powers += pow(min(meter(i) / typical, GLARE), BRIGHT_BIAS);
    float metered_cd_m2 = typical * pow(powers / logs.y, 1.0 / BRIGHT_BIAS) * pre_exposure_cd_m2;
    metered_cd_m2 = max(metered_cd_m2, level_for_whites(typical * pre_exposure_cd_m2));

    // The eye adapts only partly: dusk is shown dimmer than noon, and night dimmer still.
    float ev100 = log2(metered_cd_m2 * 100.0 / 12.5);
    ev100 += 0.135 * clamp(14.5 - ev100, 0.0, 18.0) - 2.08;
    ev100 = max(ev100, DARKEST_EV100);
    ev100 = mix(ev100, max(ev100, ev100_for_moon()), moon_subject.x);
    imageStore(exposure_value, ivec2(0), vec4(mix(texelFetch(previous, ivec2(0), 0).r, ev100, adaptation_share)));
}
