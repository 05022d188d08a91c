// Marches one stratum: the media that share some altitudes, summed at each step. A ray meets the lower strata only
// while it is under this one, so their result goes into that gap, and everything is in its true order.
#include "clouds/lighting/source.glsl"
#include "clouds/rays.glsl"
#include "clouds/stepping.glsl"
#include "lib/blue_noise.glsl"
#include "lib/transport.glsl"

uniform sampler2D lower_light;

layout(location = 0) out vec4 light;  // premultiplied, and the transmittance of all strata so far
layout(location = 1) out vec4 depth;  // r: kilometres, g: the transmittance in front of the lower strata, ba: metres moved

const float SPENT = 0.025;  // the transmittance at which a ray stops
const float HIDDEN_GROWTH = 3.0;  // steps lengthen behind cloud already gathered
// Light costs far more than density, so it is found once for each run of steps that makes this share of the pixel;
// or sooner where the ray leaves a cloud, or has gone far through a thin one that sharp shadows may cross.
const float RUN_SHARE = 0.5;
// A low light fades quickly with depth, so the first run is shorter, and each next one twice as long.
const float FIRST_RUN_PER_MU = 0.85;
const float SHORTEST_RUN = 0.1;
const float FAINT_SHARE = 0.06;
const float LONG_RUN = 0.12;  // of the distance from the camera

// Sums over a run of steps, each weighted by its share of the pixel.
struct Run {
    float share;
    float placed_share;  // of those steps that say where its light is found
    float t;
    float entered;
    float slot;  // not a sum: the densest medium at the step that gave most
};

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
    March march = March(ray.direction, ray.altitude, ray.pixel_angle, jitter, span, span.start * (1.0 + 1e-6) + 0.01, 0.0, jitter);

    // Under the stratum, the lower ones come first. Over it, they come in the gap or at the end.
    float lower = LOWEST_STRATUM == 1 ? 1.0 : texelFetch(lower_light, texel, 0).a;
    float lower_at = ray.altitude < media_shell.x ? 0.0 : span.gap_start;
    float before_lower = 1.0;  // this stratum's own transmittance
    Gathered gathered = NOTHING_GATHERED;
    // The share of the pixel, and times that the distance and the motion.
    vec4 sums = 1e-6 * vec4(1.0, likely_depth(span, ray.limit), media[0].moved);
    float entered = 0.0;
    float overshoot = 0.0;
    vec2 slopes = UNKNOWN_SLOPES;
    while (!is_over(march) && gathered.transmittance * (march.t > lower_at ? lower : 1.0) > SPENT) {
        Run run = Run(0.0, 0.0, 0.0, 0.0, 0.0);
        bool run_ends = false;
        do {
            bool crossed_air;
            MediaSample here = find_medium(march, 1.0 + HIDDEN_GROWTH * square(1.0 - gathered.transmittance), overshoot, crossed_air);
            float t = march.t - overshoot;
            entered = crossed_air ? 0.0 : entered;
            // One light cannot serve two clouds. The run ends here, unless it is too faint to need a light of its own.
            bool is_far = run.share > 0.0 && abs(t * run.placed_share - run.t) > (crossed_air ? 0.2 : 0.5) * LONG_RUN * t * run.placed_share;
            if (is_over(march) || (is_far && run.share * quality.cloud_steps > FAINT_SHARE)) break;
            if (is_far && crossed_air) run = Run(run.share, 0.0, 0.0, 0.0, 0.0);

            float stride = advance(march, here);
            float optical_depth = here.extinction * stride;
            float thinned = optical_depth - here.scattering * stride * forward_peak();
            float share = gather_step(gathered, vec3(0.0), thinned) * (t > lower_at ? lower : 1.0);
            if (LOWEST_STRATUM == 0 && t <= lower_at) before_lower = gathered.transmittance;

            // Where in the step its light comes from, on average.
            float middle = 1.0 / (2.0 + thinned * (1.0 / 3.0 + thinned / 12.0));
            if (2.0 * share > run.placed_share) run.slot = here.densest.y;
            run.share += share;
            run.placed_share += share;
            run.t += share * (t + middle * stride);
            run.entered += share * (entered + middle * optical_depth);
            sums += share * vec4(1.0, t + middle * stride, here.moved / here.extinction);
            entered += optical_depth;
            run_ends = run.share * quality.cloud_steps >= min(max(FIRST_RUN_PER_MU * abs(key_light.direction.y), SHORTEST_RUN) + sums.x - run.share, RUN_SHARE);
        } while (!run_ends && gathered.transmittance > SPENT);

        vec2 mean = vec2(run.t, run.entered) / max(run.placed_share, 1e-20);
        vec3 source = cloud_source(LitPoint(point_at(march, mean.x), ray.direction, mean.x * ray.pixel_angle, medium_in_slot(run.slot), mean.y), slopes);
        if (!run_ends) slopes = UNKNOWN_SLOPES;
        if (run.share > 0.0) gathered.light += run.share * source;
    }

    // A spent ray is made quite opaque, or the sun's disc would shine through it.
    float left = gathered.transmittance * lower;
    float opaque = ramp(SPENT, 2.0 * SPENT, gathered.transmittance);
    float filled = 1.0 + left * (1.0 - opaque) / sums.x;
    light = vec4(min(gathered.light * filled, HALF_FLOAT_MAX), left * opaque);
#if COUNTS_STEPS
    light = vec4(vec3(march.steps), 1.0);
    before_lower = 1.0;
#endif
    depth = vec4(1e-3 * sums.y / sums.x, before_lower * ramp(SPENT, 2.0 * SPENT, before_lower), MEDIA == 1 ? media[0].moved : sums.zw / sums.x);
}
