#include "clouds/medium.glsl"
#include "clouds/shadow.glsl"

uniform ShadowFrame frame;
uniform float map_size;
in vec2 uv;
layout(location = 0) out vec4 line;

const int MOST_STEPS = 200;

void main() {
    vec2 warped = uv * 2.0 - 1.0;
    vec2 across = frame.scale * warped / (1.0 - abs(warped));
    vec2 texel_m = 2.0 * frame.scale / (square(1.0 - max(abs(warped.x), abs(warped.y))) * map_size);
    vec3 origin = frame.centre + frame.basis * vec3(across, 0.0);
    vec3 toward_light = frame.basis[2];

    // Start above the layer on the light's side, and walk away from the light.
    float origin_altitude = altitude_of(origin);
    float entry =
        sphere_crossings(origin_altitude, dot(up_at(origin, origin_altitude), toward_light), sheet.top + 1.0).y;
    line = vec4(0.0);
    if (entry >= NEVER) return;
    origin += toward_light * entry;
    float mu = -dot(up_at(origin, sheet.top + 1.0), toward_light);
    ShellSpan span = shell_span(sheet.top + 1.0, mu, sheet.bottom, sheet.top, sphere_hit(sheet.top + 1.0, mu, -100.0));

    // A low light's line threads many clouds, and only the first few matter.
    float deepest = mix(80.0, 600.0, ramp(0.05, 0.4, toward_light.y));
    float shortest = min((sheet.top - sheet.bottom) / (MEDIUM == CIRRUS ? 5.0 : 20.0), 0.06 * sheet.noise_size);
    float optical_depth = 0.0;
    float nearest_miss = NEVER;
    vec3 marks = vec3(span.start);
    float t = span.start;
    for (int i = 0; i < MOST_STEPS && t < span.end && optical_depth < deepest; ++i) {
        float wanted = max(max(shortest, 0.5 * texel_m.y), 0.03 * abs(entry - t));
        // After sunset the line crosses the layer twice, and the far crossing needs some steps of its own.
        if (t < span.gap_start) wanted = min(wanted, max((span.gap_start - span.start) / 12.0, shortest));
        float step_length = min(wanted, min(span.end, t < span.gap_start ? span.gap_start : NEVER) - t);
        vec3 p = origin - toward_light * (t + 0.5 * step_length);
        Envelope e = cloud_envelope(p, altitude_of(p));
        Cloud cloud = cloud_body(p, e);
        float added = step_length * (MEDIUM == HEAPED ? blurred_extinction(cloud, min(wanted, 3.0 * shortest))
                                                      : extinction_of(cloud));
        // A line that misses records where it came closest, so that filtering across a cloud's edge makes sense.
        if (optical_depth == 0.0 && (added > 0.0 || -cloud.depth < nearest_miss)) {
            nearest_miss = -cloud.depth;
            marks = vec3(t, t + step_length, t + step_length);
        }
        if (added > 0.0) {
            if (optical_depth < OPTICAL_DEPTH_KNEE)
                marks.y = t + step_length * min((OPTICAL_DEPTH_KNEE - optical_depth) / added, 1.0);
            marks.z = t + step_length;
        }
        optical_depth += added;
        t = skip_gap(span, t + max(step_length, 0.8 * e.clearance) + 1e-6 * t);
    }
    line = vec4((entry - marks) * 1e-3, log(1.0 + optical_depth));
}
