// How a ray steps through a stratum's media.
#include "clouds/density/media_set.glsl"
#include "frame/view.glsl"

const int MOST_STEPS = 700;
const float STEPS_TO_DOUBLE = 100.0;  // steps lengthen with their count, so that a ray never runs out of them
const float SKIP_STRIDES = 5.5;       // a skip ends this far past its bound, which is seldom tight
const float BOUND_SLACK = 2.0;        // and the surface lies about this many strides past it
const float SEARCH_STRIDES = 1.5;
const float DEEP_ENTRY = 0.6;     // a step that ends this optical depth into a cloud is taken back, once
const float STRIDE_JITTER = 0.4;  // in clear air, or what rays leap over would be etched with contours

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

MediaSample sample_ahead(March march, int level, float strides) {
    vec3 p = point_at(march, march.t);
    float altitude = altitude_of(p);
    float mu = (march.direction.y * (PLANET_RADIUS_M + march.altitude) + march.t) / (PLANET_RADIUS_M + altitude);
    float fineness = 1.0 / quality.cloud_steps;
    strides *= march.phase * fineness * (1.0 + square(march.steps * (fineness / STEPS_TO_DOUBLE)));
    return sample_media(SamplePoint(p, altitude, march.t * march.pixel_angle, mu, march.t * view.narrowing), level,
                        strides);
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

// How a ray came to where it is.
struct Approach {
    vec2 last;  // the last step's length through clear air, and the clearance at its start; 0 inside cloud
    bool may_retreat;
};

float jittered(March march, float strides) { return strides * (1.0 + STRIDE_JITTER * (march.jitter - 0.5)); }

// A step that ends on a face overshoots nothing, and counts as having no clearance.
Approach cross_air(inout March march, MediaSample here, float slack, bool may_retreat) {
    float stride = advance(march, here);
    return Approach(vec2(stride, stride < here.reach ? 0.0 : here.clearance + slack), may_retreat);
}

// Rays in lockstep wait for one another in this cheap loop, and go on to the dear one together.
void skip_clear_air(inout March march, inout Approach approach) {
    do {
        MediaSample bound = sample_ahead(march, BOUND, jittered(march, SKIP_STRIDES));
        if (!bound.is_clear) break;
        approach = cross_air(march, bound, BOUND_SLACK * bound.stride, true);
    } while (!is_over(march));
}

// How far behind the surface the last step ended, by the secant between the clearances at its ends.
float behind_surface(Approach approach, MediaSample here) {
    float share = saturate(here.clearance / min(here.clearance - approach.last.y, -1e-3));
    return approach.last.y > 0.0 ? approach.last.x * share : 0.0;
}

// Whether there is cloud here to gather. If not, the ray has moved: on through clear air, or back toward a surface.
bool has_arrived(inout March march, inout Approach approach, MediaSample here) {
    float back = behind_surface(approach, here);
    bool retreats = approach.may_retreat && back * here.extinction > DEEP_ENTRY;
    if (retreats) {
        march.t -= back;
        approach = Approach(approach.last - vec2(back, 0.0), false);
    }
    if (here.extinction <= 0.0) approach = cross_air(march, here, 0.0, approach.may_retreat);
    return here.extinction > 0.0 && !retreats;
}
