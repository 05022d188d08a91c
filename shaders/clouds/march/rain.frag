// Marches one stratum's rain. It is thin and smooth, so it takes long steps of its own, and only the beam is found at
// each of them, which draws its shafts. The rest of its light is found once, at its middle.
// In:  the stratum's rain, the shadow maps, and each ray's lit points, whose cloud hides it.
// Out: what light.frag needs to light it. The mask is 1 where there is cloud or rain to light.
#include "gl/hoist_uniforms.glsl"
#include "clouds/density/media_set.glsl"
#include "clouds/march/lit_points.glsl"
#include "clouds/shadow/shadow.glsl"
#include "clouds/shadow/terrain_shade.glsl"
#include "lib/transport.glsl"

uniform sampler2D totals_texels;

// Its share of the pixel; the part of that before a surface; its opacity; and its mean distance in kilometres.
layout(location = 0) out vec4 rain_cover;
layout(location = 1) out vec4 rain_beam;       // a RainBeam
layout(location = 2) out vec4 rain_to_points;  // its opacity in front of each lit point

const int MOST_STEPS = 200;

// Moves `t` on to where it may rain, and returns the length of a step there.
float skip_dry_air(vec3 direction, ShellSpan span, inout float t, inout int steps) {
    float size;
    bool is_dry;
    do {
        MediaSample bound = sample_media(RAIN_SLOTS, point_on_ray(direction, t), BOUND, 1.0 / quality.cloud_steps);
        size = min(bound.reach, bound.next_face);
        is_dry = bound.is_clear;
        t = is_dry ? skip_gap(span, t + size) : t;
    } while (is_dry && t < span.end && ++steps < MOST_STEPS);
    return clamp(min(t < span.gap_start ? span.gap_start : NEVER, span.end) - t, 0.0, size);
}

void main() {
    ivec2 texel = ivec2(gl_FragCoord.xy);
    CloudRay ray = cloud_ray(first_ray + texel);
    int count = int(texel_at(totals_texels, texel).r);
    vec4 distances;
    vec4 shares;
    float farthest = 0.0;
    for (int i = 0; i < MOST_LIT_POINTS; ++i) {
        LitPoint point = i < count ? lit_point(i) : LitPoint(0.0, 0.0, 0.0, 0.0, 1.0);
        distances[i] = point.t;
        shares[i] = point.share;
        farthest = max(farthest, point.t);
    }
    float limit = dot(shares, vec4(1.0)) >= 1.0 - SPENT ? farthest : ray.limit;
    ShellSpan span = shell_span(view.altitude, ray.direction.y, rain_shell.x, rain_shell.y, limit);

    float thinning = 1.0 - first_rain().albedo * forward_peak();
    float entered = 0.0;
    float t = span.start * (1.0 + 1e-6) + 0.01;
    int steps = 0;
    rain_cover = rain_beam = rain_to_points = vec4(0.0);
    if (!ray.is_skipped && t < span.end) do {
            float size = skip_dry_air(ray.direction, span, t, steps);
            SamplePoint at = point_on_ray(ray.direction, t + ray.jitter * size);
            float optical_depth = size * sample_media(RAIN_SLOTS, at, FULL, 0.0).extinction;
            vec4 before_points = clamp((distances - t) / (size + 1e-3), 0.0, 1.0);
            float stopped = (1.0 - rain_cover.b) * opacity(thinning * optical_depth);
            float share = stopped * (1.0 - dot(shares, 1.0 - before_points));
            float shade = cloud_optical_depth(at.p) + terrain_optical_depth(at.p, at.altitude);
            float within = entered + 0.5 * optical_depth;

            rain_cover += vec4(share, share * saturate((ray.front - t) / (size + 1e-3)), stopped,
                               share * 1e-3 * (t + 0.5 * size));
            rain_beam.xyz +=
                share * vec3(within, exp(-(1.0 - forward_peak()) * shade), exp(-shade - forward_peak() * within));
            rain_to_points += stopped * before_points;
            entered += optical_depth;
            t = skip_gap(span, t + size + 1e-6 * t + 1e-3);
        } while (t < span.end && rain_cover.b < 1.0 - SPENT && ++steps < MOST_STEPS);

    rain_cover.a /= rain_cover.r + 1e-20;
    rain_beam /= rain_cover.r + 1e-20;
    gl_FragDepth = float(count > 0 || rain_cover.r > 0.0 || COUNTS_STEPS == 1);
}
