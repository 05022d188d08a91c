#include "lib/filter.glsl"

uniform sampler2D source;
in vec2 uv;
layout(location = 0) out vec4 larger;

void main() { larger = sample_sharp(source, uv, vec2(textureSize(source, 0))); }
