// From exposed light to a display's range.
#include "lib/math.glsl"

// A power law through middle grey with a long shoulder, which keeps the shading on sunlit cloud.
vec3 tone_curve(vec3 x, float contrast) {
    const float GREY = 0.18;
    const float KNEE = 1.75;  // the higher, the sooner it reaches white
    const float SLOPE = 1.25;
    const float KEEPS_GREY = pow(GREY, -KNEE) - 1.0;
    return pow(1.0 + KEEPS_GREY * pow(GREY / max(x, 1e-8), vec3(SLOPE * KNEE * contrast)), vec3(-1.0 / KNEE));
}

// Film and cameras show colours as people remember them: skies azure and not violet, and sunlight golden and not
// khaki. Greys stay as they are.
vec3 remembered_colors(vec3 color) {
    const float RED_FROM_GREEN = 0.19;
    const float GREEN_TO_BLUE = 0.07;
    vec3 turned = color + vec3(RED_FROM_GREEN * (color.r - color.g), GREEN_TO_BLUE * (color.b - color.g), 0.0);
    return max(turned, 0.0);
}

// The curve on each channel, as in film, bleaches highlights to white but drags blue toward cyan and orange toward
// yellow. So some of the hue is put back: the middle channel keeps its place between the other two.
vec3 tone_map(vec3 color, float contrast) {
    const float HUE_KEPT = 0.5;
    vec3 curved = tone_curve(color, contrast);
    float least = -max_of(-color);
    vec3 hue = (color - least) / max(max_of(color) - least, 1e-9);
    return mix(curved, mix(vec3(-max_of(-curved)), vec3(max_of(curved)), hue), HUE_KEPT);
}

vec3 encode_srgb(vec3 linear) {
    return mix(1.055 * pow(max(linear, 1e-9), vec3(1.0 / 2.4)) - 0.055, 12.92 * linear,
               lessThan(linear, vec3(0.0031308)));
}
