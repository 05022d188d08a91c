// Marches one stratum, which is a set of media that share some altitudes, and sums them at each step. A ray meets the
// lower strata only while it is under this one. So their result goes into that gap, and everything is in its true
// order.
// In:  the stratum's media, the shadow maps, the light volume, each ray's limit, and the lower strata's result.
// Out: for each ray, the light and the transmittance, the cloud's mean distance, and how far it has just moved.
//      In real time, also the light and the opacity in front of a surface that the ray passes through.
#include "gl/hoist_uniforms.glsl"
#include "clouds/lighting/source.glsl"
#include "clouds/march/rays.glsl"
#include "clouds/march/stepping.glsl"
#include "frame/blue_noise.glsl"
#include "lib/transport.glsl"

uniform sampler2D lower_light;
uniform bool is_lowest;

layout(location = 0) out vec4 light;  // premultiplied, and the transmittance of all strata so far
// r: kilometres, g: the transmittance in front of the lower strata, ba: metres moved.
layout(location = 1) out vec4 depth;
layout(location = 2) out vec4 front;

const float SPENT = 0.03;         // the transmittance at which a ray stops
const float HIDDEN_GROWTH = 3.0;  // steps lengthen behind cloud already gathered
// Light costs far more than density, so it is found once for each run of steps that makes this share of the pixel;
// or sooner where the ray leaves a cloud, or has gone far through a thin one that sharp shadows may cross.
const float RUN_SHARE = 0.5;
// A low light fades quickly with depth, so the first run is shorter, and each next one twice as long.
const float FIRST_RUN_PER_MU = 0.85;
const float SHORTEST_RUN = 0.1;
const float FAINT_SHARE = 0.12;
const float FAINTEST_RAIN = 0.003;
const vec2 LONG_RUN = vec2(0.025, 0.06);  // of the distance from the camera: across clear air, and within cloud

// What a ray has met so far.
struct Tally {
    Gathered gathered;
    vec4 sums;             // its share of the pixel, and times that the distance and the motion
    float entered;         // optical depth since the ray entered this cloud
    float overshoot;       // of the surface, by the step that entered it
    float lower;           // the lower strata's transmittance,
    float lower_at;        // their distance,
    float before_lower;    // and this stratum's transmittance in front of them
    float surface_at;      // the distance of the surface that the ray passes through,
    float before_surface;  // and the share of the pixel in front of that
};

// Sums over a run of steps, each weighted by its share of the pixel.
struct Run {
    float share;
    float placed_share;  // of those steps that say where its light is found
    float t;
    float entered;
    float slot;    // not a sum: the densest medium at the step that gave most,
    float albedo;  // and the albedo there
    bool is_full;
    bool has_ended;
};

float lower_strata_before(Tally tally, float t) { return t > tally.lower_at ? tally.lower : 1.0; }

void gather(inout March march, inout Approach approach, inout Tally tally, inout Run run, MediaSample here) {
    bool enters = approach.last.x > 0.0;
    if (enters) {
        tally.overshoot = behind_surface(approach, here);
        tally.entered = 0.0;
    }
    approach = Approach(vec2(0.0), true);
    float t = march.t - tally.overshoot;

    // One light cannot serve two clouds. The run ends here, unless it is too faint to need a light of its own.
    bool is_far = abs(t * run.placed_share - run.t) > (enters ? LONG_RUN.x : LONG_RUN.y) * t * run.placed_share;
    run.has_ended = is_far && run.share * quality.cloud_steps > FAINT_SHARE;
    // Even faint rain keeps its own, or its bow would break off where cloud stands behind it.
    if (SHOWS_PARTICLES == 1 && MEDIA > 1 && here.densest.y != run.slot && run.placed_share > FAINTEST_RAIN)
        run.has_ended = run.has_ended || medium_in_slot(run.slot).particles == PARTICLES_RAINDROPS;
    if (run.has_ended) return;
    if (is_far && enters) run.placed_share = run.t = run.entered = 0.0;

    float stride = advance(march, here);
    float optical_depth = here.extinction * stride;
    float thinned = optical_depth - here.scattering * stride * forward_peak();
    float share = gather_step(tally.gathered, vec3(0.0), thinned) * lower_strata_before(tally, t);
    if (t <= tally.lower_at) tally.before_lower = tally.gathered.transmittance;

    // Where in the step its light comes from on average: a Pade form of the exponential's mean.
    float middle = 1.0 / (2.0 + thinned * (1.0 / 3.0 + thinned / 12.0));
    if (2.0 * share > run.placed_share) {
        run.slot = here.densest.y;
        run.albedo = here.scattering / here.extinction;
    }
    run.share += share;
    tally.before_surface += share * saturate((tally.surface_at - t) / stride);
    run.placed_share += share;
    run.t += share * (t + middle * stride);
    run.entered += share * (tally.entered + middle * optical_depth);
    tally.sums += share * vec4(1.0, t + middle * stride, here.moved / here.extinction);
    tally.entered += optical_depth;

    float first_run = max(FIRST_RUN_PER_MU * abs(key_light.direction.y) * key_share, SHORTEST_RUN);
    run.is_full = run.share * quality.cloud_steps >= min(first_run + tally.sums.x - run.share, RUN_SHARE);
    run.has_ended = run.is_full || tally.gathered.transmittance <= SPENT;
}

Run march_one_run(inout March march, inout Tally tally) {
    Run run = Run(0.0, 0.0, 0.0, 0.0, 0.0, 1.0, false, false);
    Approach approach = Approach(vec2(0.0), true);
    do {
        skip_clear_air(march, approach);
        // The guard also keeps a compiler from holding this loop's terms in registers for the lighting.
        if (is_over(march)) break;
        bool is_near;
        do {
            float strides = approach.last.x > 0.0 ? jittered(march, SEARCH_STRIDES) : 1.0;
            MediaSample here =
                sample_ahead(march, FULL, strides + HIDDEN_GROWTH * square(1.0 - tally.gathered.transmittance));
            is_near = here.is_near;
            if (has_arrived(march, approach, here)) gather(march, approach, tally, run, here);
        } while (is_near && !run.has_ended && !is_over(march));
    } while (!run.has_ended && !is_over(march));
    return run;
}

// A ray that meets nothing gives the depth that cloud there would have, for reprojection.
float likely_depth(ShellSpan span, float limit) {
    const float WITHIN = 5e3;
    const float AFAR = 100e3;
    return span.start < span.end ? min(0.5 * (span.start + span.end), span.start + WITHIN) : min(limit, AFAR);
}

void main() {
    ivec2 texel = ivec2(gl_FragCoord.xy);
    CloudRay ray = cloud_ray(texel);
    ShellSpan span = shell_span(ray.altitude, ray.direction.y, media_shell.x, media_shell.y, ray.limit);
    float jitter = blue_noise(ray.noise_pixel, 0, ray.sample_index);
    March march = March(ray.direction, ray.altitude, ray.pixel_angle, jitter, span, span.start * (1.0 + 1e-6) + 0.01,
                        0.0, jitter);

    // Under the stratum, the lower ones come first. Over it, they come in the gap or at the end.
    Tally tally = Tally(NOTHING_GATHERED, 1e-6 * vec4(1.0, likely_depth(span, ray.limit), media[0].moved), 0.0, 0.0,
                        is_lowest ? 1.0 : texelFetch(lower_light, texel, 0).a,
                        ray.altitude < media_shell.x ? 0.0 : span.gap_start, 1.0, ray.front, 0.0);
    vec3 front_light = vec3(0.0);
    Shape shape = UNKNOWN_SHAPE;
    bool goes_on = !ray.is_skipped && !is_over(march) && lower_strata_before(tally, march.t) > SPENT;
    if (goes_on) do {
            Run run = march_one_run(march, tally);
            vec2 mean = vec2(run.t, run.entered) / max(run.placed_share, 1e-20);
            if (run.share > 0.0) {
                LitPoint at = LitPoint(point_at(march, mean.x), ray.direction, mean.x * ray.pixel_angle,
                                       medium_in_slot(run.slot), mean.y, jitter);
                if (ALBEDO_VARIES == 1 || ONE_SHADOW_GROUP == 0) at.medium.albedo = min(run.albedo, 1.0);
                vec3 source = cloud_source(at, shape);
                tally.gathered.light += run.share * source;
                front_light += clamp(tally.before_surface - (tally.sums.x - run.share), 0.0, run.share) * source;
            }
            if (!run.is_full) shape = UNKNOWN_SHAPE;
        } while (!is_over(march) && tally.gathered.transmittance * lower_strata_before(tally, march.t) > SPENT);

    // A spent ray is made quite opaque, or the sun's disc would shine through it.
    float left = tally.gathered.transmittance * tally.lower;
    float unspent = ramp(SPENT, 2.0 * SPENT, tally.gathered.transmittance);
    float made_opaque = 1.0 + left * (1.0 - unspent) / tally.sums.x;
    light = vec4(min(tally.gathered.light * made_opaque, HALF_FLOAT_MAX), left * unspent);
    front = RAYS == RAY_LAYOUT_INTERLEAVED ? min(vec4(front_light, tally.before_surface) * made_opaque, HALF_FLOAT_MAX)
                                           : vec4(0.0);
    depth = vec4(1e-3 * tally.sums.y / tally.sums.x, tally.before_lower * ramp(SPENT, 2.0 * SPENT, tally.before_lower),
                 ONE_SHADOW_GROUP == 1 ? media[0].moved : tally.sums.zw / tally.sums.x);
#if COUNTS_STEPS
    light = vec4(vec3(march.steps), 1.0);
    depth.g = 1.0;
#endif
}
