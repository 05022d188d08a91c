// Develops the picture: bloom, white balance, exposure, tone mapping and dither.
// In:  the linear picture, its bloom and sun rays, and the exposure.
// Out: dithered sRGB.
#include "frame/blue_noise.glsl"
#include "post/grade.glsl"
#include "post/tone_map.glsl"
#include "render/frame/debug_view.hpp"
#include "gl/texels.glsl"

uniform sampler2D picture_texels;
uniform ivec2 tile_origin;
uniform sampler2D bloom;
uniform sampler2D rays;
in vec2 uv;
in vec2 whole_uv;
flat in Grade grade;
layout(location = 0) out vec4 display;

// In the dark, rods take over from cones: colours fade and seem bluer.
vec3 night_vision(vec3 color) {
    const vec3 ROD_TINT = vec3(0.62, 0.98, 1.75);
    float level = luminance(color);
    return mix(color, level * ROD_TINT, 0.7 / (1.0 + level * grade.pre_exposure_cd_m2 / 0.12));
}

// Deepens small differences from the surroundings, and spares large ones, which would grow haloes. The eye adapts to a
// white wall, and sees its faint billows, which the tone curve's shoulder would flatten. So there it does more.
float clarity_gain(vec3 color, vec3 surroundings) {
    const vec2 SMALL_STOPS = vec2(0.6, 0.3);  // usually, and on a wall
    const float WALL_CLARITY = 2.6;
    const float WALL_SHARE = 0.6;  // of the surroundings
    float pivot = mix(luminance(surroundings), grade.wall.y, WALL_SHARE * grade.wall.x);
    float stops = log2((luminance(color) + 1e-9) / (pivot + 1e-9));
    return exp2((grade.clarity + WALL_CLARITY * grade.wall.x) * stops /
                (1.0 + square(stops / mix(SMALL_STOPS.x, SMALL_STOPS.y, grade.wall.x))));
}

vec3 develop(vec3 color) {
    vec3 surroundings = textureLod(bloom, whole_uv, 0.0).rgb;
    color = mix(color, surroundings, grade.bloom) * clarity_gain(color, surroundings);
#if SUN_RAYS
    color += textureLod(rays, whole_uv, 0.0).rgb;
#endif
    color = night_vision(remembered_colors(color * grade.white_balance_gains)) * grade.exposure_scale;
    color = max(mix(vec3(luminance(color)), color, grade.saturation), 0.0);
    return encode_srgb(tone_map(color, grade.contrast));
}

// Triangular noise one step wide on either side, which hides bands evenly (Gjoel 2016).
float dither() {
    float even = blue_noise(ivec2(gl_FragCoord.xy) + tile_origin, 2) * 2.0 - 1.0;
    return sign(even) * (1.0 - sqrt(1.0 - abs(even))) / 255.0;
}

void main() {
    vec3 color = texel_at(picture_texels, uv).rgb;
#if SHOWS_LIGHT
    display = vec4(develop(color) + dither(), 1.0);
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
