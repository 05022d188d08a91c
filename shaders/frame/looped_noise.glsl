// Noise that blows along and yet repeats, as in a flow map (Max and Becker 1995). Two copies of it lie one lap apart,
// a lap being how far the wind carries it in a loop. As the older leaves, the younger takes over, and so ends where the
// older began. Features that are much longer than a lap stand still, and shorter ones are carried and renewed.
#include "lib/handover.glsl"

uniform float loop_share;

struct Laps {
    vec2 ages;  // of the two copies, in laps
    vec2 weights;
};

// Each place in a tile hands over at its own time, so that no moment differs from another.
Laps laps_at(vec3 at, vec3 lap, float feature) {
    float time = loop_share + abs(2.0 * fract(at.x + at.y + at.z) - 1.0);
    return Laps(loop_share - floor(time) - vec2(0.0, 1.0), handover_weights(fract(time), likeness_at(lap, feature)));
}

// A 3D noise less its means. In a scene with no loop the wind has already moved `at`.
vec4 looped_noise(sampler3D map, vec3 at, vec3 lap, vec4 means) {
#if LOOPS
    const float FEATURE = 0.08;
    Laps laps = laps_at(at, lap, FEATURE);
    return mat2x4(textureLod(map, at - laps.ages.x * lap, 0.0) - means,
                  textureLod(map, at - laps.ages.y * lap, 0.0) - means) *
           laps.weights;
#else
    return textureLod(map, at, 0.0) - means;
#endif
}

// A 2D map with all its levels, the last of which is its mean.
vec4 looped_map(sampler2D map, vec2 at, vec2 lap, float level, float feature) {
#if LOOPS
    const float LAST_LEVEL = 32.0;
    vec4 mean = textureLod(map, at, LAST_LEVEL);
    Laps laps = laps_at(vec3(at, 0.0), vec3(lap, 0.0), feature);
    return clamp(mean + mat2x4(textureLod(map, at - laps.ages.x * lap, level) - mean,
                               textureLod(map, at - laps.ages.y * lap, level) - mean) *
                            laps.weights,
                 0.0, 1.0);
#else
    return textureLod(map, at, level);
#endif
}
