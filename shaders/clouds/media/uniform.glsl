// An even slab.
#include "clouds/shapes/footprint.glsl"

MediumSample uniform_medium(int index, SamplePoint at, int level) {
    const float OPTICAL_STEP = 0.15;
    const float LEAST_STEPS = 12.0;
    const float EDGE = 1.0;  // metres, round a hole
    select_layer(index);
    // The bound changes nothing, but lavapipe 22 crashes on a march whose clearance is a constant.
    float clearance = max(-outside_holes(at.p, at.altitude), at.altitude - NEVER);
    float stride = min(OPTICAL_STEP / max(layer.extinction, 1e-6), layer.thickness / (LEAST_STEPS * abs(at.mu) + 0.3));
    if (level == COARSE) stride = layer.thickness / LEAST_STEPS;
    return medium_sample(Body(layer.extinction, -clearance, EDGE, 0.0), clearance, stride);
}
