// Gives a host the picture as two layers: its own colour times the second, plus the first.
// In:  the linear picture, whose alpha is what clouds, fog and overlays leave of a surface; and the air.
// Out: the light to add, or the transmittance, which is 0 where the host's geometry is absent or hidden.
#include "render/frame/surface_kinds.hpp"
#include "sky/air.glsl"

uniform sampler2D picture;
uniform sampler2D scene_distance;
uniform sampler2D surface_kinds;
uniform float gain;  // from the pre-exposure to the host's unit
in vec2 uv;
layout(location = 0) out vec4 result;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 drawn = texelFetch(picture, pixel, 0);
#if TRANSMITTANCE
    vec3 air = air_to(uv, view_direction(uv), texelFetch(scene_distance, pixel, 0).r).transmittance;
    result = vec4(texelFetch(surface_kinds, pixel, 0).r == HOST_SURFACE ? drawn.a * air : vec3(0.0), 1.0);
#else
    result = vec4(min(gain * drawn.rgb, HALF_FLOAT_MAX), 1.0);
#endif
}
