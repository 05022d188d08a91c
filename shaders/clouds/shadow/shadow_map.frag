// Draws a deep shadow map (Lokovic and Veach 2000), which keeps each line's optical depth as two straight pieces.
// In:  one shadow group's media, and the map's placement.
// Out: the four numbers that shadow.glsl describes.
#include "gl/hoist_uniforms.glsl"
#include "clouds/density/media_set.glsl"
#include "clouds/optics/optics.glsl"
#include "render/clouds/shadow/cloud_shadows.hpp#ShadowMapUniforms"
#include "clouds/shadow/origin.glsl"

in vec2 uv;
layout(location = 0) out vec4 line;

const int MOST_STEPS = 600;
const float LEAST_STEPS = 12.0;  // after sunset the line crosses the layer twice, and each crossing needs its own
// Past this optical depth nothing is left of the beam.
const float DEEPEST = 64.0;

// Steps end on planes about `spacing` apart, which are counted from the map's centre. Counted from where the line
// enters, they would slide far as a low light moves, and meet each small cloud or miss it in turn.
float to_next_plane(float along, float spacing) {
    const float ARRIVED = 0.05;
    float cell = exp2(round(log2(max(spacing, 1.0))));
    return cell * floor(along / cell + 1.0 + ARRIVED) - along;
}

void main() {
    vec2 warped = uv * 2.0 - 1.0;
    vec2 across = frame.scale * warped / (1.0 - abs(warped));
    vec2 texel_m = 2.0 * frame.scale / (square(1.0 - max(abs(warped.x), abs(warped.y))) * map_size);
    vec3 origin = frame.centre + frame.basis * vec3(across, 0.0);
    vec3 toward_light = frame.basis[2];

    // Start above the layer on the light's side, and walk away from the light.
    float origin_altitude = altitude_of(origin);
    float entry =
        sphere_crossings(origin_altitude, dot(up_at(origin, origin_altitude), toward_light), media_shell.y + 1.0).y;
    line = vec4(0.0);
    if (entry >= NEVER) return;
    origin += toward_light * entry;
    float mu = -dot(up_at(origin, media_shell.y + 1.0), toward_light);
    ShellSpan span =
        shell_span(media_shell.y + 1.0, mu, media_shell.x, media_shell.y, sphere_hit(media_shell.y + 1.0, mu, -100.0));

    float longest = (min(span.gap_start, span.end) - span.start) / LEAST_STEPS;
    float optical_depth = 0.0;
    float nearest_miss = NEVER;
    vec2 marks = vec2(span.start);  // where cloud begins, and reaches the knee
    float moment = 0.0;             // of the optical depth past the knee
    float first_moment = 0.0;       // and of that before it
    float stride = 0.0;
    float t = span.start + past_face(point_off_ray(origin, 0.0));
    for (int i = 0; i < MOST_STEPS && t < span.end && optical_depth < DEEPEST; ++i) {
        float wanted = max(stride, min(step_share * max(0.5 * texel_m.y, growth * abs(entry - t)), longest));
        float step_length =
            min(to_next_plane(t - entry, wanted), min(span.end, t < span.gap_start ? span.gap_start : NEVER) - t);
        SamplePoint at =
            point_off_ray(origin - toward_light * (t + 0.5 * step_length), min(wanted, 3.0 * stride + 1.0));
        at.mu = -dot(up_at(at.p, at.altitude), toward_light);
        MediaSample here = sample_media(at, COARSE, 0.0);
        stride = min(here.stride, longest);
        float added = step_length * as_white(here.extinction, here.scattering);
        // A line that misses records where it came closest, so that filtering across a cloud's edge makes sense.
        if (optical_depth == 0.0 && (added > 0.0 || here.reach < nearest_miss)) {
            nearest_miss = here.reach;
            marks = vec2(t, t + step_length);
        }
        float before_knee = clamp(OPTICAL_DEPTH_KNEE - optical_depth, 0.0, added);
        if (before_knee > 0.0) marks.y = t + step_length * before_knee / added;
        first_moment += before_knee * (0.5 * (t + marks.y) - marks.x);
        moment += (added - before_knee) * (0.5 * (max(t, marks.y) + t + step_length) - marks.y);
        optical_depth += added;
        t = skip_gap(span, t + max(step_length, min(here.reach, here.next_face)) + 1e-6 * t);
    }
    if (optical_depth > 0.0)
        marks.x += max(2.0 * first_moment / min(optical_depth, OPTICAL_DEPTH_KNEE) - (marks.y - marks.x), 0.0);
    float end = marks.y + 2.0 * moment / max(optical_depth - OPTICAL_DEPTH_KNEE, 1e-3);
    line = vec4(((counts_from_top(frame) ? 0.0 : entry) - vec3(marks, end)) * 1e-3, log(1.0 + optical_depth));
}
