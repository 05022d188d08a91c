// Copies a texture. With blending, it keeps a running mean.
// In:  `source`, of the target's size.
// Out: the same texels.
#include "gl/texels.glsl"

uniform sampler2D source_texels;
layout(location = 0) out vec4 copy;

void main() { copy = texel_at(source_texels, ivec2(gl_FragCoord.xy)); }
