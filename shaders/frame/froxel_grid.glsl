// The frustum-aligned grid. Its depth coordinate runs from 0 at the camera to 1 at the horizon: the first part covers
// fog.range, in slices that grow with distance, and the rest carries on in coarse logarithmic ones.
#include "lib/view.glsl"

struct Slicing {
    float range;
    float range_depth;  // the depth coordinate at `range`
    float growth;       // natural log of the ratio between the last and first slice within the range
    float tail_growth;  // natural log of the ratio between the farthest distance and the range
};
uniform Slicing slicing;

float depth_to_distance(float depth) {
    float within = (exp(slicing.growth * depth / slicing.range_depth) - 1.0) / (exp(slicing.growth) - 1.0);
    float beyond = exp(slicing.tail_growth * (depth - slicing.range_depth) / (1.0 - slicing.range_depth));
    return slicing.range * (depth < slicing.range_depth ? within : beyond);
}

float distance_to_depth(float t) {
    float x = t / slicing.range;
    bool within = x < 1.0;
    float logarithm = log(within ? 1.0 + x * (exp(slicing.growth) - 1.0) : x);
    return within ? slicing.range_depth * logarithm / slicing.growth
                  : min(slicing.range_depth + (1.0 - slicing.range_depth) * logarithm / slicing.tail_growth, 1.0);
}

// Toward the horizon the fog's whole depth grows many times from one column to the next, so the sky filters the
// logarithm of one more than that depth in this unit.
const float SKY_DEPTH_UNIT = 0.1;
