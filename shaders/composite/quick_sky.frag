// Gives what composite.frag would give over the sky, at less cost.
// In:  the two textures of backdrop.frag, and the clouds.
// Out: the linear picture, in the pixels that show sky.

#include "gl/texels.glsl"

uniform sampler2D backdrop_behind;
uniform sampler2D backdrop_in_front;
uniform sampler2D cloud_light_texels;
uniform float brightest;
in vec2 uv;

layout(location = 0) out vec4 picture;

void main() {
    vec3 color = textureLod(backdrop_behind, uv, 0.0).rgb;
#if CLOUDS
    vec4 cloud = texel_at(cloud_light_texels, uv);
    vec4 in_front = textureLod(backdrop_in_front, uv, 0.0);
    color = in_front.a * cloud.rgb + mix(in_front.rgb, color, cloud.a);

#endif
    picture = vec4(clamp(color, 0.0, brightest), 1.0);
}
