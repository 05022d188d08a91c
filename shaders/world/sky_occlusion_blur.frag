// Averages the interleaved taps of sky_occlusion.frag along one axis, within each surface.
// In:  its result.
// Out: the same, with no pattern.
#include "gl/texels.glsl"
#include "lib/math.glsl"

uniform sampler2D source_texels;
uniform vec2 axis;
in vec2 uv;
layout(location = 0) out vec4 openness;

void main() {
    const float SAME_SURFACE = 0.1;  // in log2 of the distance
    vec4 own = texel_at(source_texels, uv);
    vec4 sum = vec4(0.0);
    for (int i = -2; i <= 2; ++i) {
        vec4 other = texel_at(source_texels, uv + axis * float(i) / vec2(textureSize(source_texels, 0)));
        sum += vec4(other.rgb, 1.0) *
               ((abs(i) == 2 ? 0.5 : 1.0) * ramp(2.0 * SAME_SURFACE, SAME_SURFACE, abs(other.a - own.a)));
    }
    openness = vec4(sum.rgb / sum.a, own.a);
}
