// Marches one sheet of cloud: a layer, or the rain under it.
#include "clouds/lighting/source.glsl"
#include "clouds/rays.glsl"
#include "lib/blue_noise.glsl"

struct Quality {
    float cloud_steps;
};
uniform Quality quality;
uniform sampler2D nearer_light;  // the sheets marched so far
uniform sampler2D nearer_depth;

layout(location = 0) out vec4 light;  // premultiplied, and transmittance
layout(location = 1) out vec4 depth;

const float SPENT = 0.025;  // the transmittance at which a ray stops
const int MOST_STEPS = 700;
// The share of a pixel that one sample of the light stands for. Rain is cheap to light, and crossed by sharp shadows.
const float RUN_SHARE = MEDIUM == UNIFORM ? 0.0 : MEDIUM == RAIN ? 0.025 : 0.2;

struct Step {
    vec3 p;
    Envelope e;
    Cloud cloud;
    float entered;
    float t;
};

struct March {
    vec3 origin;
    vec3 direction;
    ShellSpan span;
    float pixel_angle;
    float t;
    int steps;
};

// Steps lengthen with distance, and with their count, so that a ray never runs out of them.
float step_length(March march) {
#if MEDIUM == HEAPED
    float wanted = max(0.0026 * min(sheet.noise_size, 4500.0) * ramp(-200.0, 600.0, march.t), 0.0022 * march.t);
    // From far above, that could stride over the whole layer.
    wanted = min(wanted, (march.span.end - march.span.start) / 40.0 + 1.0);
#elif MEDIUM == RAIN
    float wanted = 100.0 + 0.025 * march.t;
#elif MEDIUM == CIRRUS
    float wanted = min((march.span.end - march.span.start) / 4.0, 300.0 + 0.04 * march.t);
#else
    float wanted = min(0.5 / max(layer.extinction, 1e-6), (march.span.end - march.span.start) / 16.0);
#endif
    return wanted / quality.cloud_steps * (1.0 + square(float(march.steps) / (90.0 * quality.cloud_steps)));
}

void advance(inout March march, float by) {
    march.t = skip_gap(march.span, march.t + by);
    ++march.steps;
}

bool is_over(March march) { return march.t >= march.span.end || march.steps >= MOST_STEPS; }

vec3 position_of(March march) { return march.origin + march.direction * march.t; }

#if MEDIUM == HEAPED
// Moves on to the next point inside cloud. Each test has a loop of its own, so that rays that run in lockstep wait
// for one another in the cheap loops and enter the dear ones together.
bool find_cloud(inout March march, float jitter, out Envelope e, out Cloud cloud) {
    do {
        do {
            e = cloud_envelope(position_of(march), altitude_of(position_of(march)));
            if (e.clearance <= 0.0) break;
            advance(march, e.clearance + (0.06 * sheet.billow_depth + 2.5 * step_length(march)) * (0.7 + 0.6 * jitter));
        } while (!is_over(march));
        cloud = cloud_detail(cloud_body(position_of(march), e), march.t * march.pixel_angle);
        if (cloud.depth > 0.0) break;
        // Among wisps the depth overstates the distance. The whole stride is jittered, or what it still leaps over
        // would etch contours into them.
        float trust = mix(0.6, 0.3 * inversesqrt(quality.cloud_steps), cloud.torn);
        advance(march, (1.3 * step_length(march) - trust * cloud.depth) * (0.65 + 0.7 * jitter));
    } while (!is_over(march));
    return !is_over(march);
}

// Fills `e`, `cloud` and `p` for the next step, and returns its length; 0 at the end of the ray.
float next_step(inout March march, float jitter, float transmittance, out vec3 p, out Envelope e, out Cloud cloud) {
    bool found = find_cloud(march, jitter, e, cloud);
    p = position_of(march);
    cloud = cloud_grain(p, cloud, march.t * march.pixel_angle);
    // Soft edges need fewer steps, and so does what lies behind cloud already gathered.
    float wanted =
        max(step_length(march), max(0.15 * cloud.edge, min(0.6 / (cloud.extinction + 1e-6), 3.0 * step_length(march))) /
                                    quality.cloud_steps) *
        (1.0 + 3.0 * square(1.0 - transmittance));
    return found ? min(wanted, march.span.end - march.t) : 0.0;
}
#else
float next_step(inout March march, float jitter, float transmittance, out vec3 p, out Envelope e, out Cloud cloud) {
    float wanted;
    do {
        wanted = min(
            step_length(march),
            (march.t < march.span.gap_start ? min(march.span.gap_start, march.span.end) : march.span.end) - march.t);
        p = position_of(march) + march.direction * (wanted * mix(0.02, 0.98, jitter));
        e = cloud_envelope(p, altitude_of(p));
        if (e.clearance <= 0.0) break;
        advance(march, max(wanted, e.clearance) + 1e-6 * march.t);
    } while (!is_over(march));
    cloud = cloud_body(p, e);
    return is_over(march) ? 0.0 : wanted + 1e-6 * march.t;
}
#endif

void main() {
    ivec2 texel = ivec2(gl_FragCoord.xy);
    CloudRay ray = cloud_ray(texel);
    float limit = ray.limit;
#if !FIRST_SHEET
    if (texelFetch(nearer_light, texel, 0).a <= 0.0) limit = min(limit, texelFetch(nearer_depth, texel, 0).r);
#endif
    ShellSpan span = shell_span(ray.altitude, ray.direction.y, sheet.bottom, sheet.top, limit);
    float jitter = blue_noise(ray.noise_pixel, 0, ray.sample_index);
    RayLighting lighting = ray_lighting(ray.direction, blue_noise(ray.noise_pixel, 3, ray.sample_index * 3));
    March march = March(vec3(0.0, ray.altitude, 0.0), ray.direction, span, ray.pixel_angle, span.start, 0);
    if (MEDIUM == HEAPED) advance(march, step_length(march) * jitter);

    Gathered gathered = NOTHING_GATHERED;
    float depth_sum = 0.0;
    float entered = 0.0;  // optical depth since the ray entered this cloud
    float last_end = 0.0;
    float choice = blue_noise(ray.noise_pixel, 6, ray.sample_index * 2);
    while (!is_over(march) && gathered.transmittance > SPENT) {
        // Light costs far more than density, so it is found once for each run of steps, at one of them, which is chosen
        // by its share of the pixel.
        Step chosen;
        float run_share = 0.0;
        do {
            Step here;
            float stride = next_step(march, jitter, gathered.transmittance, here.p, here.e, here.cloud);
            float optical_depth = extinction_of(here.cloud) * stride;
            entered = march.t > last_end + stride ? 0.0 : entered;
            here.entered = entered + optical_depth * (MEDIUM == HEAPED ? 0.5 : jitter);
            here.t = march.t;
            float share = gather_step(gathered, vec3(0.0), optical_depth * (1.0 - layer.albedo * forward_peak()));
            run_share += share;
            depth_sum += march.t * share;
            entered += optical_depth;
            last_end = march.t + stride;
            advance(march, stride);

            // One random number serves every choice: what each leaves of it is stretched back over 0 to 1.
            float chance = run_share > 0.0 ? share / run_share : 1.0;
            bool taken = choice <= chance;
            choice = min(taken ? choice / max(chance, 1e-9) : (choice - chance) / (1.0 - chance), 1.0);
            if (taken) chosen = here;
        } while (run_share < RUN_SHARE / quality.cloud_steps && !is_over(march) && gathered.transmittance > SPENT);
        vec3 source =
            cloud_source(chosen.p, chosen.e, chosen.cloud, lighting, chosen.entered, chosen.t * march.pixel_angle);
        if (run_share > 0.0) gathered.light += run_share * source;
    }

    // A spent ray is made quite opaque, or the sun's disc would shine through it.
    float covered = 1.0 - gathered.transmittance;
    float transmittance = gathered.transmittance * ramp(SPENT, 2.0 * SPENT, gathered.transmittance);
    light = vec4(min(gathered.light * (1.0 - transmittance) / max(covered, 1e-9), HALF_FLOAT_MAX),
                 covered > 0.0 ? transmittance : 1.0);
#if COUNTS_STEPS
    light = vec4(vec3(march.steps), 1.0);
#endif
    // A ray that met nothing gives the depth that cloud there would have, for reprojection.
    float likely = span.start < span.end ? min(0.5 * (span.start + span.end), span.start + 5e3) : min(limit, 100e3);
    depth = vec4(covered > 1e-5 ? depth_sum / covered : likely);
}
