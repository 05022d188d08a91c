// Generates one bough of a conifer, from the trunk at the bottom to its tip at the top.
// In:  nothing.
// Out: r: cover. g: lightness. b: the furrows of its tree's bark, round the trunk and up it.
#include "lib/noise.glsl"

in vec2 uv;
layout(location = 0) out vec4 frond;

const int TWIGS = 46;
const float FURROWS = 37.0;

float to_segment(vec2 p, vec2 from, vec2 along) {
    return length(p - from - along * saturate(dot(p - from, along) / dot(along, along)));
}

void main() {
    vec2 p = uv - vec2(0.5, 0.0) + 0.008 * curl(uv, 7.0, 1);
    float needles = 1.0 + 1.3 * perlin(uv, 131.0, 2) * 1.5 + 0.9 * perlin(uv, 23.0, 3);
    float outside = to_segment(p, vec2(0.0), vec2(0.0, 0.97)) - mix(0.012, 0.014 * needles, ramp(0.2, 0.5, p.y));
    for (int i = 0; i < TWIGS; ++i) {
        vec3 random = hash3(ivec3(i, 0, 0));
        float at = mix(0.14, 0.9, (float(i) + random.x) / float(TWIGS));
        float reach = 0.46 * mix(0.4, 1.0, random.y) * min(0.35 + 2.2 * at, 1.55 * (1.03 - at));
        vec2 along = reach * vec2((i & 1) == 0 ? 1.0 : -1.0, mix(0.3, 0.95, random.z));
        outside = min(outside, to_segment(p, vec2(0.0, at), along) - 0.0105 * needles);
    }
    frond = vec4(ramp(0.004, -0.004, outside), saturate(0.25 + 0.5 * length(p) + 0.2 * (needles - 1.0)),
                 abs(perlin(uv, FURROWS, 4)), 0.0);
}
