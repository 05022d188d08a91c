// What a kind of medium provides. The file media/KIND.glsl defines one function,
//
//     MediumSample KIND_medium(int index, SamplePoint at, int level)
//
// and no other shader knows one kind from another. `index` says which one of its kind it is. `level` is a
// constant, so the compiler drops the work that it does not ask for.
#include "clouds/shapes/body.glsl"
#include "lib/planet.glsl"

const int BOUND = 0;   // only the clearance and the stride, as cheaply as can be
const int COARSE = 1;  // the large shapes, as a mean over `blur`
const int SOFT = 2;    // the same with the detail that is larger than `blur`, for the light
const int FULL = 3;    // the density itself, with what is finer than `blur` faded to its mean

struct SamplePoint {
    vec3 p;
    float altitude;
    float blur;   // metres
    float mu;     // the sine of the ray's elevation here
    float range;  // metres from the camera, or from where a normal lens would show it as large
};

struct MediumSample {
    Body body;
    float extinction;  // of that body
    // If positive, there is none within this many metres. If negative, it is about even for so many.
    float clearance;
    float stride;  // a step along the ray that resolves it, in metres
    // Where it stays far below its peak, saying so speeds the path tracer: no more than x within y metres.
    vec2 ceiling;
};

MediumSample medium_sample(Body body, float clearance, float stride) {
    return MediumSample(body, extinction_of(body), clearance, stride, vec2(0.0));
}

// For a medium that has no surface.
MediumSample medium_sample(float extinction, float clearance, float stride) {
    return MediumSample(Body(extinction, 1.0, 1.0, 0.0), extinction, clearance, stride, vec2(0.0));
}

// For a sample that is on no ray.
SamplePoint point_off_ray(vec3 p, float blur) { return SamplePoint(p, altitude_of(p), blur, 1.0, 0.0); }

// `near` lengthens with distance, until a step would rise by more than `most_rise`.
float stride_for(SamplePoint at, float near, float most_rise) {
    const float DOUBLING_RANGE = 4500.0;
    const float LEVEL_MU = 0.03;    // a level ray still climbs, as the planet curves away
    const float HAZY_RANGE = 55e3;  // and faster still where haze has hidden the cloud's contrast
    return min(near * (0.6 + at.range / DOUBLING_RANGE) * (1.0 + square(at.range / HAZY_RANGE)),
               most_rise / (abs(at.mu) + LEVEL_MU));
}
