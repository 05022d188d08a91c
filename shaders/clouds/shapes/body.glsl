// Density as a function of the depth under a surface, at a point and along a step.
#include "lib/math.glsl"

// Density rises as the square of the depth under a surface, until it is whole. A depth is nearly linear along a step,
// even where density leaps, so the march can integrate it.
struct Body {
    float extinction;     // per metre, where it is whole
    float depth;          // metres; negative outside
    float edge;           // the depth at which it is whole
    float albedo_excess;  // how far its albedo here is above its least
};

float extinction_of(Body body) { return body.extinction * square(saturate(body.depth / body.edge)); }

// In closed form, along a step over which the depth is linear.
float mean_extinction_between(Body from, Body to) {
    const float LEAST_SLOPE = 1e-3;  // in edges; it keeps the quotient finite
    vec2 depths = vec2(from.depth, to.depth) * (2.0 / (from.edge + to.edge));
    vec2 filled = square(clamp(depths, 0.0, 1.0));
    float extinction = mix(from.extinction, to.extinction, filled.y / (filled.x + filled.y + 1e-12));

    vec2 range = clamp(vec2(min(depths.x, depths.y), max(depths.x, depths.y)), -1e3, 1e3);
    range.y = max(range.y, range.x + LEAST_SLOPE);
    vec2 rising = clamp(range, 0.0, 1.0);
    float in_edge = (rising.y - rising.x) * (dot(rising, rising) + rising.x * rising.y) / 3.0;
    return extinction * (in_edge + max(range.y, 1.0) - max(range.x, 1.0)) / (range.y - range.x);
}
