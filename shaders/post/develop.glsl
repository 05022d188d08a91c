// From linear light to sRGB, for a fragment shader under display.vert.
#include "post/grade.glsl"
#include "post/tone_map.glsl"

uniform sampler2D bloom;
uniform sampler2D rays;
flat in Grade grade;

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

vec3 develop(vec3 color, vec2 whole_uv) {
    vec3 surroundings = textureLod(bloom, whole_uv, 0.0).rgb;
    color = mix(color, surroundings, grade.bloom) * clarity_gain(color, surroundings);
#if SUN_RAYS
    color += textureLod(rays, whole_uv, 0.0).rgb;
#endif
    color = night_vision(remembered_colors(color * grade.white_balance_gains)) * grade.exposure_scale;
    color = max(mix(vec3(luminance(color)), color, grade.saturation), 0.0);
    return encode_srgb(tone_map(color, grade.contrast));
}
