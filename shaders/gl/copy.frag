// Copies a texture. With blending, it keeps a running mean.
// In:  `source`, of the target's size.
// Out: the same texels.
uniform sampler2D source;
layout(location = 0) out vec4 copy;

void main() { copy = texelFetch(source, ivec2(gl_FragCoord.xy), 0); }
