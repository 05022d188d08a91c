// The frustum-aligned grid. Its depth coordinate runs from 0 at the camera to 1 at the horizon: the first part covers
// fog.range, in slices that grow with distance, and the rest carries on in coarse logarithmic ones.
#include "render/frame/froxel_grid.hpp#FroxelUniforms"

float depth_to_distance(float depth) {
    float within = (exp(slicing.growth * depth / RANGE_DEPTH) - 1.0) / (exp(slicing.growth) - 1.0);
    float beyond = exp(slicing.tail_growth * (depth - RANGE_DEPTH) / (1.0 - RANGE_DEPTH));
    return slicing.range * (depth < RANGE_DEPTH ? within : beyond);
}

float distance_to_depth(float t) {
    float x = t / slicing.range;
    bool within = x < 1.0;
    float logarithm = log(within ? 1.0 + x * (exp(slicing.growth) - 1.0) : x);
    return within ? RANGE_DEPTH * logarithm / slicing.growth
                  : min(RANGE_DEPTH + (1.0 - RANGE_DEPTH) * logarithm / slicing.tail_growth, 1.0);
}

// The slice that holds a distance.
int slice_of(float t) { return int(min(distance_to_depth(t) * froxel_grid.z, froxel_grid.z - 1.0)); }
