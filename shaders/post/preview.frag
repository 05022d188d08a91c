// Makes any texture visible, for the inspector.
// In:  the texture, a slice if it is 3D, a gain and a PreviewStyle.
// Out: an opaque colour.
#include "render/post/texture_preview.hpp"
#if VOLUME
uniform sampler3D source;
#else
uniform sampler2D source;
#endif
uniform int style;
uniform float gain;
uniform float slice;
in vec2 uv;
layout(location = 0) out vec4 preview;

void main() {
#if VOLUME
    vec4 texel = textureLod(source, vec3(uv, slice), 0.0) * gain;
#else
    vec4 texel = texture(source, uv) * gain;
#endif
    preview = vec4(style == PREVIEW_STYLE_COLOR ? texel.rgb : vec3(texel[(style - PREVIEW_STYLE_RED) & 3]), 1.0);
}
