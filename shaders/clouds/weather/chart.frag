// Draws a layer from above, for the Weather page.
// In:  the weather map and the footprints.
// Out: a colour. The first row is north, and the panel shows it at the top.
#include "lib/math.glsl"

uniform sampler2D weather;
uniform sampler2D footprints;
uniform float thickness;
uniform float map_size;
in vec2 uv;
layout(location = 0) out vec4 chart;

// Clear air is paler where the weather favours cloud. Cloud is whiter the higher its top.
const vec3 CLEAR = vec3(0.06, 0.14, 0.32);
const vec3 FAVOURED = vec3(0.16, 0.33, 0.6);
const vec3 LOW = vec3(0.5, 0.54, 0.6);
const vec3 HIGH = vec3(1.0, 1.0, 0.97);
const vec3 RAIN = vec3(0.55, 0.3, 0.8);
const vec3 ANVIL = vec3(0.62, 0.72, 0.86);

void main() {
    vec3 map = textureLod(weather, uv, 0.0).rgb;
    vec4 footprint = textureLod(footprints, uv, 0.0);
    float texel_m = map_size / float(textureSize(weather, 0).x);
    vec3 color = mix(mix(CLEAR, FAVOURED, map.r), RAIN, 0.2 * map.b);
#if ANVILS
    color = mix(color, ANVIL, 0.3 * ramp(-texel_m, texel_m, footprint.b));
#endif
    vec3 cloud = mix(mix(LOW, HIGH, footprint.g / thickness), RAIN, 0.5 * footprint.a);
    chart = vec4(mix(color, cloud, ramp(-0.5 * texel_m, 0.5 * texel_m, footprint.r)), 1.0);
}
