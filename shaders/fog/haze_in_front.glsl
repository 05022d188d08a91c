// The haze between the camera and the fog. It changes slowly along a ray, so it is looked up only at knots, a few
// slices apart, as the even medium that would look the same.
#include "sky/air.glsl"

struct HazeKnot {
    float t;
    vec3 source;
    vec3 optical_depth;
};

struct Haze {
    AirRay ray;
    HazeKnot near;
    HazeKnot far;
};

Haze haze_along(vec2 uv, vec3 direction) {
    HazeKnot none = HazeKnot(0.0, vec3(0.0), vec3(0.0));
    return Haze(air_ray(uv, direction), none, none);
}

// Moves both knots on, so that the far one is at `t`.
void reach_haze(inout Haze haze, float t) {
    EvenAir clear = even_air_to(haze.ray, t);
    vec4 shading = haze_shading_to(haze.ray.uv, t);
    HazeKnot knot = HazeKnot(t, clear.source * shading.rgb, max(clear.optical_depth - log(max(shading.a, 1e-6)), 0.0));
    haze.near = HazeKnot(haze.far.t, haze.far.t > 0.0 ? haze.far.source : knot.source, haze.far.optical_depth);
    haze.far = knot;
}

// `t` lies between the knots, unless the camera is in space, where all the air may lie between two.
AirBetween haze_to(Haze haze, float t) {
    if (FROM_SPACE == 1) return air_to(haze.ray, t);
    float share = saturate((t - haze.near.t) / (haze.far.t - haze.near.t + 1e-6));
    vec3 transmittance = exp(-mix(haze.near.optical_depth, haze.far.optical_depth, share));
    return AirBetween(mix(haze.near.source, haze.far.source, share) * (1.0 - transmittance), transmittance);
}
