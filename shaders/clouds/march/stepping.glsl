// How a ray steps through a stratum's cloud.
#include "clouds/march/preintegration.glsl"
#include "clouds/march/rays.glsl"

const int MOST_STEPS = 700;
const float STEPS_TO_DOUBLE = 80.0;  // steps lengthen with their count, so that a ray never runs out of them
const float SKIP_STRIDES = 5.0;      // a skip ends this far past its bound, which is seldom tight
const float BOUND_SLACK = 1.0;       // and the surface lies about this many strides past it

const float DEEP_ENTRY = 0.6;      // a step that ends this optical depth into a cloud is taken back, once
const float UNSURE_STRIDES = 3.0;  // and again for as long as it is longer than this
const float STRIDE_JITTER = 0.2;   // in clear air, or what rays leap over would be etched with contours

struct March {
    vec3 direction;
    float jitter;
    ShellSpan span;
    float t;         // of the next sample,
    float step;      // the length of the step that ends there,
    Departure from;  // and what was at its start
    float steps;
    bool may_retreat;
    bool is_over;
};

March start_march(CloudRay ray, vec2 shell) {
    March march;
    march.direction = ray.direction;
    march.jitter = ray.jitter;
    march.span = shell_span(view.altitude, ray.direction.y, shell.x, shell.y, ray.limit);
    if (MARCHED_SLOTS == BOXED_SLOTS) {
        vec4 faces = ground_box / mix(ray.direction.xz, vec2(1e-9), lessThan(abs(ray.direction.xz), vec2(1e-9))).xyxy;
        march.span.start = max(march.span.start, max(min(faces.x, faces.z), min(faces.y, faces.w)));
        march.span.end = min(march.span.end, min(max(faces.x, faces.z), max(faces.y, faces.w)));
    }
    march.t = march.span.start * (1.0 + 1e-6) + 0.01;
    march.step = march.steps = 0.0;
    march.from = departure_from(no_media());
    march.may_retreat = true;
    march.is_over = ray.is_skipped || march.t >= march.span.end;
    return march;
}

MediaSample sample_ahead(March march, int level, float strides) {
    SamplePoint at = point_on_ray(march.direction, march.t);
    float fineness = 1.0 / quality.cloud_steps;
    // The first step in a shell is cut short by chance, or rays would step in ranks.
    strides *= (march.step == 0.0 ? march.jitter : 1.0) * fineness *
               (1.0 + square(march.steps * (fineness / STEPS_TO_DOUBLE)));
    return sample_media(MARCHED_SLOTS, at, level, strides);
}

// A step that ends near cloud at the end of the span still needs its last sample.
void advance(inout March march, MediaSample here) {
    ShellSpan span = march.span;
    bool is_in_gap = march.t >= span.gap_start && march.t < span.gap_end;
    float leg_end = min(march.t < span.gap_start ? span.gap_start : NEVER, span.end);
    float reach = is_lone(MARCHED_SLOTS) || here.within == march.from.within ? here.reach : here.reach * march.jitter;
    float step = min(min(reach, here.next_face), leg_end - march.t) + 1e-6 * march.t + 1e-3;
    march.is_over = (here.is_near ? march.t : march.t + step) >= span.end || ++march.steps >= float(MOST_STEPS);
    march.step = is_in_gap ? 0.0 : step;
    march.t = is_in_gap ? span.gap_end * (1.0 + 1e-6) : march.t + step;
    march.from = departure_from(here);
}

float jittered(March march, float strides) { return strides * (1.0 + STRIDE_JITTER * (march.jitter - 0.5)); }

// Rays in lockstep wait for one another in this cheap loop, and go on to the dear one together. As a `while`, it would
// take more registers.
void skip_clear_air(inout March march) {
    if (march.from.extinction <= 0.0) do {
            MediaSample bound = sample_ahead(march, BOUND, jittered(march, SKIP_STRIDES));
            if (!bound.is_clear) break;
            for (int i = 0; i < MEDIA; ++i)
                bound.bodies[i] = Body(0.0, -bound.clearance - BOUND_SLACK * bound.stride, 1.0, 0.0);
            bound.is_near = false;
            advance(march, bound);
        } while (!march.is_over);
}

// Takes one sample, and returns the cloud that the ray has crossed to reach it. The next step is so many `strides`
// longer than usual. `is_near` tells whether skipping is still not worth a try.
Slab take_step(inout March march, float strides, out bool is_near) {
    bool was_clear = march.from.extinction <= 0.0;
    MediaSample here = sample_ahead(march, FULL, strides + (was_clear ? jittered(march, 1.0) : 1.0));
    Slab slab = slab_of_step(march.from, here, march.t, march.step);
    is_near = here.is_near;
    // The surface is found by the secant, which a sample at its estimate makes far more exact.
    bool is_unsure = march.may_retreat || march.step > UNSURE_STRIDES * here.stride;
    if (was_clear && is_unsure && slab.optical_depth > DEEP_ENTRY && slab.thickness < 0.99 * march.step) {
        march.t -= slab.thickness;
        march.step -= slab.thickness;
        march.from.clear = slab.optical_depth = 0.0;
        march.may_retreat = false;
        ++march.steps;
    } else {
        // A medium with no surface would be smeared over air that is known to be clear.
        slab.optical_depth *= saturate((march.step - march.from.clear) / (slab.thickness + 1e-20));
        march.may_retreat = march.may_retreat || here.extinction > 0.0;
        advance(march, here);
    }
    return slab;
}
