// The pattern in time. Each generation of clouds is the same pattern, moved by chance, and one fades into the next with
// weights whose squares sum to 1. That keeps the pattern's variance, and so the cover, while each cloud swells from
// nothing and shrinks away where it stands. Generation 0 is not moved.
#include "clouds/weather/parameters.glsl"
#include "lib/handover.glsl"
#include "lib/hash.glsl"
#include "render/clouds/weather/weather_uniforms.hpp#FootprintUniforms"

uniform sampler2D pattern;
uniform sampler2D character;
uniform sampler2D weather;

// The two generations that are alive at a place.
struct Generations {
    vec4 shifts;
    vec2 weights;
    float fraction;
};

vec2 shift_of(int generation, int band) { return generation == 0 ? vec2(0.0) : hash3(ivec3(generation, band, 0)).xy; }

// `ahead` counts from the clock's own generation.
vec2 shift_of(Clock clock, int ahead, int band) {
    int generation = clock.generation + ahead;
    if (clock.cycle == 0) return shift_of(generation, band);
    // Off the texels' centres, or the pattern would be at its sharpest just at the join.
    const vec2 ASKEW = vec2(0.37, 0.61);
    return shift_of(clock.first + (generation + clock.cycle) % clock.cycle, band) -
           clock.carried * (clock.fraction - float(ahead)) + ASKEW / vec2(textureSize(pattern, 0));
}

Generations generations_at(Clock clock, float lead, int band) {
    const vec2 FEATURES = vec2(0.25, 0.08);  // of each band, in clouds' widths
    float time = clock.fraction + clock.spread * (lead - 0.5);
    int older = int(floor(time));
    float likeness = clock.cycle == 1 ? likeness_at(vec3(clock.carried, 0.0), FEATURES[band] / shape.cells) : 0.0;
    return Generations(vec4(shift_of(clock, older, band), shift_of(clock, older + 1, band)),
                       handover_weights(fract(time), likeness), fract(time));
}

// What the older and the younger add to one band of the pattern, in deviations.
vec2 parts_of(Generations alive, vec2 uv, int band) {
    vec2 texels = vec2(textureLod(pattern, uv + alive.shifts.xy, 0.0)[band],
                       textureLod(pattern, uv + alive.shifts.zw, 0.0)[band]);
    return alive.weights * (texels - 0.5) * PATTERN_RANGE;
}
