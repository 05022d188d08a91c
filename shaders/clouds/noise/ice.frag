// Generates the map of ice cloud from above, with the wind along x.
// In:  the counts of fall_streaks.comp.
// Out: r: the square root of the fall streaks' density. g: how far their ice has fallen. b: a veil of long fibres. a:
//      ripples.
#include "lib/noise.glsl"

uniform usampler2D counts;  // see fall_streaks.comp
in vec2 uv;
layout(location = 0) out vec4 noise;

vec2 streaks() {
    const float HALF_FULL = 4500.0;
    const vec3 TENT = vec3(0.125, 0.75, 0.125);
    int side = textureSize(counts, 0).x;
    vec2 sums = vec2(0.0);
    for (int i = 0; i < 9; ++i) {
        ivec2 texel = (ivec2(gl_FragCoord.xy) + ivec2(i % 3, i / 3) - 1) & (side - 1);
        sums += TENT[i % 3] * TENT[i / 3] *
                vec2(texelFetch(counts, texel, 0).r, texelFetch(counts, texel + ivec2(0, side), 0).r);
    }
    return vec2(sqrt(sums.x / (sums.x + HALF_FULL)), (sums.y + 0.5) / (sums.x + 1.0));
}

// Noise smeared along a wandering flow: line integral convolution (Cabral and Leedom 1993).
float veil(vec2 p) {
    const int TAPS = 18;
    const float STEP = 0.0036;
    const float WANDER = 0.22;
    const vec3 FIBRE_CELLS = vec3(23.0, 67.0, 190.0);
    const vec3 FIBRE_WEIGHTS = vec3(0.042, 0.05, 0.075);
    const float MOTTLING = 0.22;
    float sum = 0.0;
    for (int i = 0; i < TAPS; ++i) {
        p += STEP * normalize(vec2(1.0, 0.0) + WANDER * curl(p, 4.0, 54));
        vec3 fibres;
        for (int k = 0; k < 3; ++k) fibres[k] = perlin(p, FIBRE_CELLS[k], 55 + k);
        sum += sin(PI * (float(i) + 0.5) / float(TAPS)) * dot(FIBRE_WEIGHTS, fibres);
    }
    float combed = smooth_ramp(-0.6, 0.5, perlin_fbm(uv, 6.0, 2, 0.7, 52));
    return 0.5 + combed * sum + MOTTLING * perlin_fbm(uv, 5.0, 6, 0.66, 58);
}

// Packets of short waves, which fork and bend.
float ripples(vec2 p) {
    const vec2 WAVES = vec2(70.0, 21.0);
    const float BEND = 2.2;
    float phase = dot(WAVES, p) + BEND * perlin_fbm(uv, 9.0, 4, 0.55, 53);
    return 0.5 + 0.5 * sin(2.0 * PI * phase) * smooth_ramp(-0.05, 0.45, perlin_fbm(uv, 7.0, 3, 0.7, 59));
}

void main() {
    const vec2 SWIRLS = vec2(0.012, 0.0012);
    vec2 p = uv + SWIRLS.x * curl(uv, 3.0, 50) + SWIRLS.y * curl(uv, 13.0, 51);
    noise = vec4(streaks(), veil(p), ripples(p));
}
