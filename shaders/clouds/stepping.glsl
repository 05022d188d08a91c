// How a ray steps through a stratum's media.
#include "clouds/medium.glsl"
#include "lib/view.glsl"

struct Quality {
    float cloud_steps;
};
uniform Quality quality;

const int MOST_STEPS = 700;
const float STEPS_TO_DOUBLE = 130.0;  // steps lengthen with their count, so that a ray never runs out of them
const float SKIP_STRIDES = 4.5;      // a skip ends this far past its bound, which is seldom tight
const float BOUND_SLACK = 2.0;   // and the surface lies about this many strides past it
const float SEARCH_STRIDES = 1.2;
const float DEEP_ENTRY = 1.5;  // a step that ends this optical depth into a cloud is taken back, once
const float STRIDE_JITTER = 0.6;  // in clear air, or what rays leap over would be etched with contours

struct March {
    vec3 direction;
    float altitude;  // of its origin
    float pixel_angle;
    float jitter;
    ShellSpan span;
    float t;
    float steps;
    float phase;  // the first step after a face is cut to this share of its length, or rays would step in ranks
};

bool is_over(March march) { return march.t >= march.span.end || march.steps >= float(MOST_STEPS); }

vec3 point_at(March march, float t) { return vec3(0.0, march.altitude, 0.0) + march.direction * t; }

MediaSample look(March march, int level, float strides) {
    vec3 p = point_at(march, march.t);
    float mu = march.direction.y + march.t * (1.0 / PLANET_RADIUS);
    float fineness = 1.0 / quality.cloud_steps;
    strides *= march.phase * fineness * (1.0 + square(march.steps * (fineness / STEPS_TO_DOUBLE)));
    return sample_media(Place(p, altitude_of(p), march.t * march.pixel_angle, mu, march.t * view.narrowing), level, strides);
}

// Returns the length of the step.
float advance(inout March march, MediaSample here) {
    float leg_end = min(march.t < march.span.gap_start ? march.span.gap_start : NEVER, march.span.end);
    float stride = min(min(here.reach, here.next_face), leg_end - march.t) + 1e-6 * march.t + 1e-3;
    march.phase = MEDIA > 1 && here.next_face < here.reach ? march.jitter : 1.0;
    march.t = skip_gap(march.span, march.t + stride);
    ++march.steps;
    return stride;
}

// Returns the step's length and the clearance at its start; or 0 for that, if it ends on a face and overshoots nothing.
vec2 cross_air(inout March march, MediaSample here, float slack) {
    float stride = advance(march, here);
    return vec2(stride, stride < here.reach ? 0.0 : here.clearance + slack);
}

// How far behind the surface a step ended, by the secant between the clearances at its ends.
float behind_surface(vec2 last, float clearance) {
    return last.y > 0.0 ? last.x * saturate(clearance / min(clearance - last.y, -1e-3)) : 0.0;
}

// Moves on to the next point with any density, and samples it. If it crossed clear air, it sets `overshoot` to about
// how far behind the point the surface lies. Each test has a loop of its own, so that rays in lockstep wait for one
// another in the cheap loop and enter the dear one together.
MediaSample find_medium(inout March march, float strides, inout float overshoot, out bool crossed_air) {
    float jittered = 1.0 + STRIDE_JITTER * (march.jitter - 0.5);
    float first_step = march.steps;
    vec2 last = vec2(0.0);  // the last step's length, and the clearance at its start
    bool may_retreat = true;
    MediaSample here = NO_MEDIA;
    // The loops are guarded so that a compiler keeps none of their terms in registers for the lighting.
    do {
        if (!is_over(march)) do {
            MediaSample bound = look(march, BOUND, SKIP_STRIDES * jittered);
            if (!bound.is_clear) break;
            last = cross_air(march, bound, BOUND_SLACK * bound.stride);
        } while (!is_over(march));
        if (!is_over(march)) do {
            here = look(march, FULL, march.steps == first_step ? strides : SEARCH_STRIDES * jittered);
            float back = behind_surface(last, here.clearance);
            if (here.extinction <= 0.0) {
                last = cross_air(march, here, 0.0);
            } else if (may_retreat && back * here.extinction > DEEP_ENTRY) {
                march.t -= back;
                last.x -= back;
                may_retreat = false;
                here.extinction = 0.0;
                here.is_near = true;
            }
        } while (here.extinction <= 0.0 && here.is_near && !is_over(march));
    } while (here.extinction <= 0.0 && !is_over(march));

    crossed_air = march.steps > first_step;
    if (crossed_air) overshoot = behind_surface(last, here.clearance);
    return here;
}
