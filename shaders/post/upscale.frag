// Enlarges a picture that was drawn at a lower resolution, with a Catmull-Rom filter.
// In:  the displayed picture.
// Out: the same at the window's size.
#include "lib/filter.glsl"

uniform sampler2D source;
in vec2 uv;
layout(location = 0) out vec4 larger;

void main() { larger = sample_sharp(source, uv, vec2(textureSize(source, 0))); }
