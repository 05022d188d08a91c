// Develops the picture: bloom, white balance, exposure, tone mapping and dither.
// In:  the linear picture, its bloom and sun rays, and the exposure.
// Out: dithered sRGB.
#include "frame/blue_noise.glsl"
#include "post/develop.glsl"
#include "render/frame/debug_view.hpp"
#include "gl/texels.glsl"

uniform sampler2D picture_texels;
uniform ivec2 tile_origin;
in vec2 uv;
in vec2 whole_uv;
layout(location = 0) out vec4 display;

// Triangular noise one step wide on either side, which hides bands evenly (Gjoel 2016).
float dither() {
    float even = blue_noise(ivec2(gl_FragCoord.xy) + tile_origin, 2) * 2.0 - 1.0;
    return sign(even) * (1.0 - sqrt(1.0 - abs(even))) / 255.0;
}

void main() {
    vec3 color = texel_at(picture_texels, uv).rgb;
#if SHOWS_LIGHT
    display = vec4(develop(color, whole_uv) + dither(), 1.0);
#elif VIEW == DEBUG_VIEW_CLOUD_STEPS
    // Black, blue at 32, green at 64, red at 128, white at 256.
    float stops = log2(1.0 + color.r / 16.0) / 4.1;
    display = vec4(ramp(0.55, 0.8, stops), max(1.0 - abs(stops - 0.57) * 4.5, ramp(0.8, 1.0, stops)),
                   max(1.0 - abs(stops - 0.35) * 3.0, ramp(0.8, 1.0, stops)), 1.0);
#elif VIEW == DEBUG_VIEW_CLOUD_DEPTH || VIEW == DEBUG_VIEW_DEPTH
    display = vec4(color / (color + 10e3), 1.0);
#else
    display = vec4(color, 1.0);
#endif
}
