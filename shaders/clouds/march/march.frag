// Marches the cloud of one stratum, which is a set of media that share some altitudes, and knows nothing of light.
// In:  the stratum's media, each ray's limit, and the lower strata's transmittance.
// Out: each ray's lit points. r: how many, g: the opacity in front of a surface that it passes through, b: its steps.
//      a: if they are marched apart and are opaque, the distance of that, in DISTANCE_UNIT.
//      The mask is 1 where there is anything to light.
// The order of its statements decides how many registers it needs; see docs/performance.md.
#include "gl/hoist_uniforms.glsl"
#include "clouds/march/lit_points.glsl"
#include "clouds/march/stepping.glsl"
#include "clouds/optics/optics.glsl"
#include "lib/transport.glsl"
#include "render/frame/uniforms.hpp#LightUniforms"

#if APART_SLOTS != 0 && !MARCHES_APART
layout(rgba16f) readonly uniform image2D apart_totals;
#endif

layout(location = 0) out vec4 totals;

const float HIDDEN_GROWTH = 6.0;  // steps lengthen behind cloud already gathered
// One point lights a run of steps. A low light fades quickly with depth, so the first run's share of the pixel grows
// with the light's height, between these bounds. Each later run may take so many times as much as all before it.
const vec2 FIRST_RUN = vec2(0.12, 0.55);
const float RUN_GROWTH = 2.6;
// A run also ends where it has grown this long, in shares of its distance: across clear air, and within cloud.
const vec2 LONG_RUN = vec2(0.025, 0.06);
// Unless it is too faint to need a light of its own, likewise. One long cloud must not use up the points at its start.
const vec2 FAINT_SHARE = vec2(0.06, 0.24);
const float LEAST_SHARE = 3e-4;   // a run that has less is not worth lighting
const float NAMING_WEIGHT = 0.3;  // a slab that makes this much of a run so far gives it its medium
const float FORGETTING = 60.0;    // metres of clear air, after which the ray is half out of the last cloud

// What a ray has met so far.
struct Tally {
    float transmittance;
    float entered;
    float reached;         // the distance at which the last cloud ended
    float before_surface;  // the opacity in front of the surface that the ray passes through
};

struct Run {
    LitPoint point;
    float room;       // the share that it may still take
    float placed;     // the share of the steps that say where the point lies
    bool is_settled;  // later steps do not move the point
    bool is_last;
};

// Adds as much of the slab as belongs to this run, and leaves the rest of it for the next.
void gather(inout Slab slab, inout Run run, inout Tally tally, float surface) {
    if (slab.optical_depth <= 0.0) return;
    float gap = slab.start - tally.reached;
    // One light cannot serve two clouds.
    vec2 limits = gap > FORGETTING ? vec2(LONG_RUN.x, FAINT_SHARE.x) : vec2(LONG_RUN.y, FAINT_SHARE.y);
    if (!run.is_last && slab.start - run.point.t > limits.x * slab.start && run.point.share > limits.y) {
        run.room = 0.0;
        return;
    }
    // Where the run must go on, its point lies in whichever cloud may show more.
    if (gap > LONG_RUN.x * slab.start) {
        run.is_settled = run.placed > tally.transmittance;
        run.placed = run.is_settled ? run.placed : 0.0;
    }

    float thinned = slab.optical_depth * (1.0 - slab.albedo * forward_peak());
    float whole = tally.transmittance * opacity(thinned);
    float share = min(whole, run.room);
    float part = share < whole ? -log(1.0 - share / tally.transmittance) / thinned : 1.0;
    // Where in that part its light comes from on average: a Pade form of the exponential's mean.
    float middle = part / (2.0 + part * thinned * (1.0 / 3.0 + part * thinned / 12.0));
    tally.entered /= 1.0 + square(gap / FORGETTING);

    float weight = run.is_settled ? 0.0 : share;
    run.placed += weight;
    weight /= run.placed + 1e-30;
    run.point.t = mix(run.point.t, slab.start + middle * slab.thickness, weight);
    run.point.entered = mix(run.point.entered, tally.entered + middle * slab.optical_depth, weight);
    run.point.albedo = mix(run.point.albedo, slab.albedo, weight);
    run.point.slot = weight > NAMING_WEIGHT || is_lone(MARCHED_SLOTS) ? slab.slot : run.point.slot;
    run.point.share += share;
    run.room -= share;

    tally.transmittance -= share;
    tally.before_surface += share * saturate((surface - slab.start) / (part * slab.thickness + 1e-6));
    tally.entered += part * slab.optical_depth;
    tally.reached = slab.start += part * slab.thickness;
    slab.thickness *= 1.0 - part;
    slab.optical_depth *= 1.0 - part;
}

void main() {
    CloudRay ray = cloud_ray(first_ray + ivec2(gl_FragCoord.xy));
    LowerStrata lower = lower_strata(ray);
#if APART_SLOTS != 0 && !MARCHES_APART
    float hidden_from = DISTANCE_UNIT * imageLoad(apart_totals, ivec2(gl_FragCoord.xy)).a;
    ray.limit = hidden_from > 0.0 ? min(ray.limit, hidden_from) : ray.limit;
#endif
    March march = start_march(ray, MARCHES_APART == 1 ? apart_shell : cloud_shell);
    Tally tally = Tally(1.0, 0.0, 0.0, 0.0);
    Slab slab = NO_SLAB;
    int count = 0;
    march.is_over = march.is_over || transmittance_before(lower, march.t) <= SPENT;
    if (!march.is_over) do {
            bool is_last = count == MOST_LIT_POINTS - 1;
            float first_run = clamp(abs(key_light.direction.y) * key_share, FIRST_RUN.x, FIRST_RUN.y);
            float room = is_last ? 1.0 : max(first_run, RUN_GROWTH * (1.0 - tally.transmittance));
            Run run = Run(LitPoint(0.0, 0.0, 0.0, 0.0, 1.0), room, 0.0, false, is_last);
            gather(slab, run, tally, ray.front);
            march.is_over = march.is_over || tally.transmittance <= SPENT;
            while (run.room > 0.0 && !march.is_over) {
                slab = NO_SLAB;
                skip_clear_air(march);
                bool is_near;
                if (!march.is_over) do {
                        slab = take_step(march, HIDDEN_GROWTH * square(1.0 - tally.transmittance), is_near);
                        gather(slab, run, tally, ray.front);
                        march.is_over =
                            march.is_over || tally.transmittance * transmittance_before(lower, march.t) <= SPENT;
                    } while (is_near && run.room > 0.0 && !march.is_over);
            }
            if (run.point.share > LEAST_SHARE) store_point(count++, run.point, MARCHES_APART == 1);
        } while (count < MOST_LIT_POINTS && (!march.is_over || slab.optical_depth > 0.0));
    totals = vec4(count, tally.before_surface, march.steps,
                  MARCHES_APART == 1 && tally.transmittance <= SPENT ? tally.reached / DISTANCE_UNIT : 0.0);
    gl_FragDepth = float(count > 0 || COUNTS_STEPS == 1);
}
