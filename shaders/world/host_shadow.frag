// Gathers the clouds' shadow maps into one plain orthographic map, for a host.
// In:  the shadow maps, and the plane of this one, which faces the key light.
// Out: r: the share of the key light that passes all cloud, as the land gets it. g, b: kilometres from that plane
//      toward the light, at which the shadow begins and is full. a: the unscattered share.
#include "clouds/shadow/shadow.glsl"

uniform mat3 plane;  // its two edges, and its first corner
in vec2 uv;
layout(location = 0) out vec4 shadow;

void main() {
    const float LEAST_FADE = 0.02;  // km, which half floats can still tell apart
    vec3 p = plane * vec3(uv, 1.0);
    float optical_depth = 0.0;
    vec3 ends = vec3(0.0, 0.0, 1e-9);  // weighted by each map's opacity
#if SHADOW_MAPS > 0
    for (int i = 0; i < SHADOW_MAPS; ++i) {
        float along;
        vec4 line = shadow_line(shadow_frames[i], i, p, along);
        float own = exp(line.a) - 1.0;
        optical_depth += own;
        ends += vec3(line.rg - along, 1.0) * (1.001 - shadow_visibility(own));
    }
#endif
    ends.xy = clamp(ends.xy / ends.z, -1e3, 1e3);
    shadow = vec4(shadow_visibility(optical_depth), max(ends.x, ends.y + LEAST_FADE * (1.0 + 0.1 * abs(ends.y))),
                  ends.y, exp(-optical_depth));
}
