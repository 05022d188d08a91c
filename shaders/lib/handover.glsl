// Handing over from one noise to another, with no dip in contrast and so no look of a dissolve.
#include "lib/math.glsl"

// About the correlation of a tiling noise with itself, `shift` tiles away. Its features are `feature` tiles wide.
float likeness_at(vec3 shift, float feature) {
    vec3 nearest = (shift - round(shift)) / feature;
    return 1.0 / (1.0 + dot(nearest, nearest));
}

// For the older and the younger, so that their sum keeps its variance.
vec2 handover_weights(float share, float likeness) {
    float angle = 0.5 * PI * share;
    vec2 weights = mix(vec2(cos(angle), sin(angle)), vec2(1.0 - share, share), likeness);
    return weights * inversesqrt(dot(weights, weights) + 2.0 * likeness * weights.x * weights.y);
}
