// How much of its surroundings the props and the models leave open to a surface; from sky_occlusion.frag.
#include "lib/math.glsl"

uniform sampler2D sky_occlusion;
uniform vec2 sky_occlusion_scale;  // from pixels to its texels

struct Openness {
    float sky;     // of the part that it faces
    float around;  // of the horizon that it faces
    float nearby;  // of the whole horizon, for the air in front of it
};

// One bilinear tap, drawn toward those of the four blocks that lie at the pixel's own distance.
Openness openness_at(float t) {
#if PROP_SHADOWS
    const float SAME_SURFACE = 0.03;  // in log2 of the distance
    vec2 size = vec2(textureSize(sky_occlusion, 0));
    vec2 place = gl_FragCoord.xy * sky_occlusion_scale - 0.5;
    vec2 f = fract(place);
    vec4 apart = (textureGather(sky_occlusion, (floor(place) + 1.0) / size, 3) - log2(t)) / SAME_SURFACE;
    vec4 weights =
        (vec4(1.0 - f.x, f.x, f.x, 1.0 - f.x) * vec4(f.yy, 1.0 - f.yy) + 0.01) / (1.0 + square(square(apart)));
    f = vec2(weights.y + weights.z, weights.x + weights.y) / dot(weights, vec4(1.0));
    vec3 open = textureLod(sky_occlusion, (floor(place) + 0.5 + f) / size, 0.0).rgb;
    return Openness(open.r, open.g, open.b);
#else
    return Openness(1.0, 1.0, 1.0);
#endif
}
