// Adds one level of bloom to the wider ones. Wider levels weigh less, as in a real lens's glare.
// In:  a level of the pyramid, and the bloom of all the smaller levels.
// Out: the bloom at this level's size.
#include "lib/filter.glsl"

uniform sampler2D level;
uniform sampler2D wider;
in vec2 uv;
layout(location = 0) out vec4 bloom;

void main() {
    // Unblurred, the level's texels would square off a small bright thing, such as the moon.
    vec2 reach = 0.6 / vec2(textureSize(level, 0));
    vec4 blurred = vec4(0.0);
    for (int i = 0; i < 4; ++i)
        blurred += 0.25 * textureLod(level, uv + reach * (vec2(i & 1, i >> 1) * 2.0 - 1.0), 0.0);
    bloom = mix(blurred, sample_smooth(wider, uv, 0), 0.68);
}
