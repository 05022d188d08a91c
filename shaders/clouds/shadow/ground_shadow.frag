// The share of the key light's beam that reaches level ground, by Beer-Lambert through the media themselves.
// In:  all the media, and a rectangle of ground at sea level.
// Out: that share, in each colour.
#include "gl/hoist_uniforms.glsl"
#include "clouds/density/media_set.glsl"
#include "lib/hash.glsl"
#include "render/frame/uniforms.hpp#LightUniforms"

uniform vec2 corner;  // east and south, of this sample in the first pixel
uniform float pixel_m;
uniform int sample_index;
layout(location = 0) out vec4 passed;

void main() {
    const int MOST_STEPS = 4000;
    const float DEEPEST = 9.0;
    const float STRIDES = 0.7;
    const float BLUR = 0.5;  // pixels
    vec2 xz = corner + vec2(1.0, -1.0) * floor(gl_FragCoord.xy) * pixel_m;
    vec3 origin = on_planet(vec3(xz.x, 0.0, xz.y));
    float mu = dot(up_at(origin, 0.0), key_light.direction);
    ShellSpan span = shell_span(0.0, mu, media_shell.x, media_shell.y, NEVER);
    float optical_depth = mu > 0.0 ? 0.0 : DEEPEST;
    // The first step is cut short by chance, so that the rest do not lie in terraces.
    float share = hash3(ivec3(xz / pixel_m, sample_index)).x;
    float t = span.start + past_face(point_off_ray(origin + key_light.direction * span.start, 0.0));
    for (int i = 0; i < MOST_STEPS && t < span.end && optical_depth < DEEPEST; ++i) {
        SamplePoint at = point_off_ray(origin + key_light.direction * t, BLUR * pixel_m);
        at.mu = dot(up_at(at.p, at.altitude), key_light.direction);
        MediaSample here = sample_media(at, FULL, STRIDES * share);
        float step_length = min(min(here.reach, here.next_face), span.end - t);
        optical_depth += here.extinction * step_length;
        t += step_length + 1e-6 * t;
        share = here.is_near ? 1.0 : share;
    }
    passed = vec4(vec3(optical_depth < DEEPEST ? exp(-optical_depth) : 0.0), 1.0);
}
