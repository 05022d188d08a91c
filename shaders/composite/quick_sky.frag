// Gives what composite.frag would give over the sky, at less cost.
// In:  the two textures of backdrop.frag, and the clouds.
// Out: the linear picture, in the pixels that show sky.
#include "clouds/optics/optics.glsl"
#include "sky/milky_way.glsl"

uniform sampler2D backdrop_behind;
uniform sampler2D backdrop_in_front;
uniform sampler2D cloud_light;
uniform float brightest;
in vec2 uv;
layout(location = 0) out vec4 picture;

void main() {
    vec4 behind = textureLod(backdrop_behind, uv, 0.0);
    vec3 color = behind.rgb;
    float beam = 1.0;
#if CLOUDS
    vec4 cloud = texelFetch(cloud_light, ivec2(gl_FragCoord.xy), 0);
    vec4 in_front = textureLod(backdrop_in_front, uv, 0.0);
    color = in_front.a * cloud.rgb + mix(in_front.rgb, color, cloud.a);
    beam = beam_transmittance(cloud.a);
#endif
    picture = vec4(clamp(color + behind.a * beam * milky_way(view_direction(uv)), 0.0, brightest), 1.0);
}
