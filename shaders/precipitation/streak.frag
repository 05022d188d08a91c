// Spreads a drop over its streak.
// In:  the streak, and the scene's distances.
// Out: its premultiplied light, and what is left of the picture behind it.
#include "gl/texels.glsl"

uniform sampler2D scene_distance_texels;
in vec2 place;
flat in vec2 extent;
flat in vec4 light;
layout(location = 0) out vec4 streak;

void main() {
    vec2 beyond = vec2(max(abs(place.x) - extent.x, 0.0), place.y);
    // Close to a normal distribution, but it ends.
    float bell = max(1.0 - dot(beyond, beyond) / 5.5, 0.0);
    float share = texel_at(scene_distance_texels, ivec2(gl_FragCoord.xy)).r > extent.y ? bell * bell : 0.0;
    streak = vec4(share * light.rgb, 1.0 - share * light.a);
}
