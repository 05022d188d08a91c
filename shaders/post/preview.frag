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

const int COLOR = 0, WEATHER = 5;

// Blue sky; cloud from grey, for flat types, to cream, for tall ones; and violet where it rains.
vec3 weather_colors(vec3 weather) {
    vec3 cloud =
        mix(mix(vec3(0.7, 0.74, 0.8), vec3(1.0, 0.95, 0.8), weather.g), vec3(0.5, 0.25, 0.75), 0.8 * weather.b);
    return mix(vec3(0.1, 0.22, 0.45) + vec3(0.12, -0.05, 0.0) * weather.b, cloud, sqrt(weather.r));
}

void main() {
#if VOLUME
    vec4 texel = textureLod(source, vec3(uv, slice), 0.0) * gain;
#else
    vec4 texel = texture(source, uv) * gain;
#endif
    preview = vec4(style == COLOR     ? texel.rgb
                   : style == WEATHER ? weather_colors(texel.rgb)
                                      : vec3(texel[(style - 1) & 3]),
                   1.0);
}
