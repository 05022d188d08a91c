// A texture made visible for the panels. The styles are in the order of TexturePreview::Style.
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

const int COLOR = 0;

void main() {
#if VOLUME
    vec4 texel = textureLod(source, vec3(uv, slice), 0.0) * gain;
#else
    vec4 texel = texture(source, uv) * gain;
#endif
    preview = vec4(style == COLOR ? texel.rgb : vec3(texel[(style - 1) & 3]), 1.0);
}
