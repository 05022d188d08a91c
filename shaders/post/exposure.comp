// Meters the picture, as a photographer would, for automatic exposure.
// In:  a small copy of the linear picture, and the last frame's exposure.
// Out: one texel. r: the exposure value at ISO 100, before compensation. g: how far a white wall fills the picture,
// from
//      0 to 1, and b: its luminance in cd/m2.
#include "lib/math.glsl"
#include "render/frame/uniforms.hpp#LightUniforms"

const int INVOCATIONS = 64;
layout(local_size_x = INVOCATIONS) in;
layout(rgba32f) writeonly uniform image2D exposure_value;
uniform sampler2D picture;  // a small copy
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
const vec2 WALL_SHARES = vec2(0.4, 0.75);  // of the picture: where white begins to be a wall, and wholly is

float meter(int cell) { return meter(ivec2(cell % GRID.x, cell / GRID.x)); }

shared vec3 partials[INVOCATIONS];

// Parallel reduction, over all invocations: the sums of x and of y, and the greatest z.
vec3 reduced(vec3 own) {
    uint index = gl_LocalInvocationIndex;
    for (uint step = 1u; step < uint(INVOCATIONS); step *= 2u) {
        partials[index] = own;
        barrier();
        vec3 other = partials[index ^ step];
        barrier();
        own = vec3(own.xy + other.xy, max(own.z, other.z));
    }
    return own;
}

// Through a long lens a photographer exposes for the moon's face, unless it is hidden.
float ev100_for_moon(float brightest) {
    const float SURELY_SEEN = 300.0;  // the small copy is cut off not far above this
    return log2(1e-9 +
                pre_exposure_cd_m2 * moon_subject.y * saturate(brightest / min(SURELY_SEEN, moon_subject.y + 1e-9)));
}

const float SUNLIT_WHITE = 32000.0;  // cd/m2; what is brighter is glare
const float WHITE_BIAS = 6.0;

float whiteness(float level) { return pow(clamp(level * pre_exposure_cd_m2 / SUNLIT_WHITE, 1e-3, 1.0), WHITE_BIAS); }

const float WHITE_LEVEL = 0.58 * SUNLIT_WHITE;  // at which that white just keeps its shading

// A picture that is filled with sunlit cloud or snow is still white, where a meter would make it grey.
float level_for_white_wall(float metered_cd_m2, float white_share) {
    const float BRIGHTEST_WALL = 1.25 * SUNLIT_WHITE;
    const float WALL_LEVEL = 0.78 * WHITE_LEVEL;
    const vec2 SHARES = vec2(0.15, 0.45);
    float most = WALL_LEVEL * max(metered_cd_m2 / BRIGHTEST_WALL, 1.0);
    return mix(metered_cd_m2, min(metered_cd_m2, most), ramp(SHARES.x, SHARES.y, white_share));
}

// By day, even a small sunlit cloud should keep its shading. This is the least level that lets it.
float level_for_whites(float mean_whiteness, float typical_cd_m2) {
    const vec2 DUSK_TO_DAY = vec2(500.0, 2500.0);
    return WHITE_LEVEL * pow(mean_whiteness, 1.0 / WHITE_BIAS) * ramp(DUSK_TO_DAY.x, DUSK_TO_DAY.y, typical_cd_m2);
}

#define FOR_EACH_OWN_CELL for (int cell = int(gl_LocalInvocationIndex); cell < CELLS; cell += INVOCATIONS)

// The share of the picture that is sunlit white, and its luminance in cd/m2.
vec2 sunlit_whites() {
    const vec2 GREY_TO_WHITE = vec2(0.5, 0.7) * SUNLIT_WHITE;
    const vec2 GLARE_TO_WHITE = vec2(3.0, 2.0) * SUNLIT_WHITE;
    vec2 sums = vec2(0.0);
    FOR_EACH_OWN_CELL {
        float cd_m2 = meter(cell) * pre_exposure_cd_m2;
        sums += ramp(GREY_TO_WHITE.x, GREY_TO_WHITE.y, cd_m2) * ramp(GLARE_TO_WHITE.x, GLARE_TO_WHITE.y, cd_m2) *
                vec2(1.0, cd_m2);
    }
    sums = reduced(vec3(sums, 0.0)).xy;
    return vec2(sums.x / float(CELLS), (sums.y + SUNLIT_WHITE) / (sums.x + 1.0));
}

void main() {
    vec3 overall = vec3(0.0);  // the mean root, the mean whiteness, and the brightest cell
    FOR_EACH_OWN_CELL {
        float level = meter(cell);
        overall = vec3(overall.xy + vec2(sqrt(level), whiteness(level)) / float(CELLS), max(overall.z, level));
    }
    overall = reduced(overall);

    vec2 logs = vec2(0.0);
    FOR_EACH_OWN_CELL {
        float level = meter(cell);
        logs += vec2(log2(level), 1.0) * (level / (level + VOID * square(overall.x)));
    }
    logs = reduced(vec3(logs, 0.0)).xy;
    float typical = exp2(logs.x / logs.y);

    // A photographer exposes for the sky, so bright parts count for more; but not the sun and its glare.
    float powers = 0.0;
    FOR_EACH_OWN_CELL { powers += pow(min(meter(cell) / typical, GLARE), BRIGHT_BIAS); }
    powers = reduced(vec3(powers)).x;
    vec2 whites = sunlit_whites();
    if (gl_LocalInvocationIndex != 0u) return;

    float metered_cd_m2 = typical * pow(powers / logs.y, 1.0 / BRIGHT_BIAS) * pre_exposure_cd_m2;
    metered_cd_m2 = max(metered_cd_m2, level_for_whites(overall.y, typical * pre_exposure_cd_m2));
    metered_cd_m2 = level_for_white_wall(metered_cd_m2, whites.x);

    // The eye adapts only partly: dusk is shown dimmer than noon, and night dimmer still.
    float ev100 = log2(metered_cd_m2 * 100.0 / 12.5);
    ev100 += 0.135 * clamp(14.5 - ev100, 0.0, 18.0) - 2.08;
    ev100 = max(ev100, DARKEST_EV100);
    ev100 = mix(ev100, max(ev100, ev100_for_moon(overall.z)), moon_subject.x);
    imageStore(exposure_value, ivec2(0),
               mix(texelFetch(previous, ivec2(0), 0),
                   vec4(ev100, ramp(WALL_SHARES.x, WALL_SHARES.y, whites.x), whites.y, 0.0), adaptation_share));
}
