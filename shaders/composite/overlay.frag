// Lays something that was drawn apart over the picture.
// In:  its premultiplied light and its opacity.
// Out: that light, and what is left of the picture behind it.
#include "gl/texels.glsl"

uniform sampler2D overlay_texels;
uniform float brightest;         // that may be added to the picture
uniform float brightest_hidden;  // and that it may stand in for, where it is opaque
layout(location = 0) out vec4 picture;

void main() {
    vec4 light = texel_at(overlay_texels, ivec2(gl_FragCoord.xy));
    float opacity = min(light.a, 1.0);
    picture = vec4(min(light.rgb, brightest + opacity * brightest_hidden), 1.0 - opacity);
}
