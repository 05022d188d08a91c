// Marches one stratum: the media that share some altitudes, summed at each step. A ray meets the lower strata only
// while it is under this one, so their result goes into that gap, and everything is in its true order.
#include "clouds/lighting/source.glsl"
#include "clouds/rays.glsl"
#include "lib/blue_noise.glsl"
#include "lib/transport.glsl"

struct Quality {
    float cloud_steps;
};
uniform Quality quality;
uniform sampler2D lower_light;

layout(location = 0) out vec4 light;  // premultiplied, and the transmittance of all strata so far
layout(location = 1) out vec4 depth;  // r: metres, g: the transmittance in front of the lower strata, ba: metres moved

const float SPENT = 0.025;  // the transmittance at which a ray stops
const int MOST_STEPS = 700;
const float STEPS_TO_DOUBLE = 90.0;  // steps lengthen with their count, so that a ray never runs out of them
const float HIDDEN_GROWTH = 3.0;     // and behind cloud already gathered
const float SKIP_STRIDES = 3.5;      // a skip ends this far past its bound, which is seldom tight
// Light costs far more than density, so it is found once for each run of steps that makes this share of the pixel.
const float RUN_SHARE = 0.25;
const float RUN_STEPS = 6.0;  // or sooner in thin media, which sharp shadows cross
const float FAINT_SHARE = 0.02;

struct March {
    vec3 direction;
    float altitude;  // of its origin
    ShellSpan span;
    float t;
    int steps;
    float phase;  // the first step after a face is cut to this share of its length, or rays would step in ranks
};

bool is_over(March march) { return march.t >= march.span.end || march.steps >= MOST_STEPS; }

vec3 point_at(March march, float t) { return vec3(0.0, march.altitude, 0.0) + march.direction * t; }

MediaSample look(March march, int level, float pixel_angle, float strides) {
    vec3 p = point_at(march, march.t);
    float mu = march.direction.y + march.t / PLANET_RADIUS;
    strides *= march.phase * (1.0 + square(float(march.steps) / (STEPS_TO_DOUBLE * quality.cloud_steps))) / quality.cloud_steps;
    return sample_media(Place(p, altitude_of(p), march.t * pixel_angle, mu, march.t * view.narrowing), level, strides);
}

// Returns the length of the step.
float advance(inout March march, MediaSample here, float jitter) {
    float leg_end = march.t < march.span.gap_start ? min(march.span.gap_start, march.span.end) : march.span.end;
    float stride = min(min(here.reach, here.next_face), leg_end - march.t);
    float overshoot = 1e-6 * march.t + 1e-3;
    march.phase = here.next_face < here.reach ? jitter : 1.0;
    march.t = skip_gap(march.span, march.t + stride + overshoot);
    ++march.steps;
    return stride + overshoot;
}

// Sums over a run of steps, each weighted by its share of the pixel.
struct Run {
    float share;
    float placed_share;  // of those steps that say where its light is found
    float t;
    float entered;
    float albedo;
};

void main() {
    ivec2 texel = ivec2(gl_FragCoord.xy);
    CloudRay ray = cloud_ray(texel);
    ShellSpan span = shell_span(ray.altitude, ray.direction.y, media_shell.x, media_shell.y, ray.limit);
    float jitter = blue_noise(ray.noise_pixel, 0, ray.sample_index);
    March march = March(ray.direction, ray.altitude, span, span.start * (1.0 + 1e-6) + 0.01, 0, jitter);
    float turn = GOLDEN_ANGLE * float(ray.sample_index & 1023);
    vec3 cone = shadow_frames[0].basis * vec3(cos(turn), sin(turn), 0.0);

    // Under the stratum, the lower ones come first. Over it, they come in the gap or at the end.
    float lower = LOWEST_STRATUM == 1 ? 1.0 : texelFetch(lower_light, texel, 0).a;
    float lower_at = ray.altitude < media_shell.x ? 0.0 : span.gap_start;
    float before_lower = 1.0;  // this stratum's own transmittance
    Gathered gathered = NOTHING_GATHERED;
    vec4 sums = vec4(0.0);  // the share of the pixel, and times that the distance and the motion
    float entered = 0.0;
    while (!is_over(march) && gathered.transmittance * (march.t > lower_at ? lower : 1.0) > SPENT) {
        Run run = Run(0.0, 0.0, 0.0, 0.0, 0.0);
        float run_steps = 0.0;
        bool run_ends;
        do {
            // Rays in lockstep wait for one another in this cheap loop, and go on to the dear work together.
            do {
                MediaSample bound = look(march, BOUND, 0.0, SKIP_STRIDES * (0.7 + 0.6 * jitter));
                if (!bound.is_clear) break;
                advance(march, bound, jitter);
            } while (!is_over(march));

            float t = march.t;
            MediaSample here = look(march, FULL, ray.pixel_angle, 1.0 + HIDDEN_GROWTH * square(1.0 - gathered.transmittance));
            float stride = is_over(march) ? 0.0 : advance(march, here, jitter);
            float optical_depth = here.extinction * stride;
            float thinned = optical_depth - here.scattering * stride * forward_peak();
            float share = gather_step(gathered, vec3(0.0), thinned) * (t > lower_at ? lower : 1.0);
            if (t <= lower_at) before_lower = gathered.transmittance;

            // Where in the step its light comes from, on average.
            float middle = 1.0 / (2.0 + thinned * (1.0 / 3.0 + thinned / 12.0));
            // A wisp too faint for a light of its own shares the next cloud's.
            if (entered == 0.0 && share > 0.0) run = Run(run.share, 0.0, 0.0, 0.0, 0.0);
            run.share += share;
            run.placed_share += share;
            run.t += share * (t + middle * stride);
            run.entered += share * (entered + middle * optical_depth);
            run.albedo += share * here.scattering / (here.extinction + 1e-20);
            sums += share * vec4(1.0, t + middle * stride, here.moved / (here.extinction + 1e-20));
            entered = optical_depth > 0.0 ? entered + optical_depth : 0.0;
            run_steps += optical_depth > 0.0 ? 1.0 : 0.0;
            run_ends = run.share * quality.cloud_steps >= RUN_SHARE || (run.share > FAINT_SHARE && (entered == 0.0 || run_steps >= RUN_STEPS));
        } while (!run_ends && !is_over(march) && gathered.transmittance > SPENT);

        vec3 mean = vec3(run.t, run.entered, run.albedo) / max(run.placed_share, 1e-20);
        vec3 source = cloud_source(LitPoint(point_at(march, mean.x), ray.direction, mean.x * ray.pixel_angle, min(mean.z, 1.0), mean.y), cone);
        if (run.share > 0.0) gathered.light += run.share * source;
    }

    // A spent ray is made quite opaque, or the sun's disc would shine through it.
    float left = gathered.transmittance * lower;
    float opaque = ramp(SPENT, 2.0 * SPENT, gathered.transmittance);
    float filled = sums.x > 0.0 ? 1.0 + left * (1.0 - opaque) / sums.x : 1.0;
    light = vec4(min(gathered.light * filled, HALF_FLOAT_MAX), left * opaque);
#if COUNTS_STEPS
    light = vec4(vec3(march.steps), 1.0);
    before_lower = 1.0;
#endif
    // A ray that met nothing gives the depth that cloud there would have, for reprojection.
    const float LIKELY_WITHIN = 5e3;
    const float LIKELY_AFAR = 100e3;
    float likely = span.start < span.end ? min(0.5 * (span.start + span.end), span.start + LIKELY_WITHIN) : min(ray.limit, LIKELY_AFAR);
    vec3 met = sums.x > 1e-5 ? sums.yzw / sums.x : vec3(likely, media[0].moved);
    depth = vec4(met.x, before_lower * ramp(SPENT, 2.0 * SPENT, before_lower), met.yz);
}
