// Adds one level of bloom to the wider ones. Wider levels weigh less, as in a real lens's glare.
#include "lib/filter.glsl"

uniform sampler2D level;
uniform sampler2D wider;
in vec2 uv;
layout(location = 0) out vec4 bloom;

void main() { bloom = mix(textureLod(level, uv, 0.0), sample_smooth(wider, uv, 0), 0.68); }
