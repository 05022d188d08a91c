// Develops each drop's streak, so that blending it over the display gives what developing it in the picture would.
// In:  the streaks' ends and light, and the linear picture behind them.
// Out: their premultiplied sRGB and opacity.
#include "post/develop.glsl"

uniform sampler2D picture;
uniform sampler2D streak_ends;
uniform sampler2D streak_light;
layout(location = 0) out vec4 developed;

void main() {
    // The tone curve is not straight, so the two agree only at one share of the streak's peak.
    const float MATCHED_AT = 0.65;
    vec4 ends = texelFetch(streak_ends, ivec2(gl_FragCoord.xy), 0);
    vec4 light = MATCHED_AT * texelFetch(streak_light, ivec2(gl_FragCoord.xy), 0);
    vec2 uv = 0.5 * (ends.xy + ends.zw) / vec2(textureSize(picture, 0));
    vec3 behind = textureLod(picture, uv, 0.0).rgb;
    vec3 added = develop(light.rgb + (1.0 - light.a) * behind, uv) - (1.0 - light.a) * develop(behind, uv);
    developed = vec4(max(added, 0.0), light.a) / MATCHED_AT;
}
