// Temporal reconstruction, as a Kalman filter for each pixel. The reprojected history is relit and clipped, and then
// takes up the innovations of the rays round it. Adding a ray's difference from the history, and not the ray itself,
// leaves the detail between the rays as it was.
// In:  the history with its variances, and for each block the motion, correction, bounds and innovation.
// Out: the new history, which is also the clouds of this frame, and its variances.
#include "clouds/temporal/history.glsl"
#include "clouds/temporal/ray_grid.glsl"
#include "lib/rounding.glsl"
#include "render/clouds/temporal/temporal_reconstruction.hpp"
#include "gl/texels.glsl"

uniform sampler2D marched_light;
uniform sampler2D motion;
uniform sampler2D correction;
uniform sampler2D bounds;
uniform sampler2D innovation;
uniform sampler2D history_variance_texels;

in vec2 uv;

layout(location = 0) out vec4 light;
layout(location = 1) out vec4 variance;  // 1 where nothing is known but the blur of one frame's rays

const float CLIP_DEVIATIONS = 1.5;
const float LARGE_LOSS = 0.5;
const float CLIP_MARGIN = 0.002;

const float NEIGHBOUR_INFORMATION = 0.5;
// How far errors are alike, as the square of a Gaussian's deviation in pixels: at a variance of 0, and of 1.
const vec2 ERROR_REACH = vec2(0.15, 1.5);
const float REACH_OF_CHANGE = 380.0;
// Detail that changes faster than rays can follow is faded out, over this range of process noise.
const vec2 FADING_NOISE = vec2(0.035, 0.12);
const float MOST_FADE = 0.15;

// The share of the way to the fresh light that brings the history within what the rays round it allow.
float clipped_share(vec4 history, vec4 fresh, vec4 allowed) {
    vec2 past = luminance_and_transmittance(history);
    vec2 excess = (abs(past - allowed.xy) - CLIP_DEVIATIONS * allowed.zw - CLIP_MARGIN) /
                  (abs(past - luminance_and_transmittance(fresh)) + 1e-9);
    return saturate(max(excess.x, excess.y));
}

void main() {
    vec2 place = place_among_rays(ivec2(gl_FragCoord.xy));
    vec2 per_block = 1.0 / vec2(textureSize(motion, 0));
    vec2 ray_uv = (place + 0.5) * per_block;
    vec4 moved = textureLod(motion, ray_uv, 0.0);
    vec2 before = uv + moved.gb;
    float noise = min(moved.a, 1.0);

    vec4 corrected = textureLod(correction, ray_uv, 0.0);
    vec4 fresh = textureLod(marched_light, ray_uv, 0.0);
    vec4 history = history_at(before) * vec4(corrected.rgb, 1.0);
    float dropped =
        in_picture(before) ? corrected.a * clipped_share(history, fresh, textureLod(bounds, ray_uv, 0.0)) : 1.0;
    float doubt = min(texel_at(history_variance_texels, before).r + noise, 1.0);

    // Gaussian weights for the four nearest rays, as one bilinear tap.
    vec2 corner = floor(place);
    vec4 to_rays = float(BLOCK_SIDE) * vec4(place - corner, corner + 1.0 - place);
    float reach = mix(ERROR_REACH.x, ERROR_REACH.y, doubt) + REACH_OF_CHANGE * square(noise);
    vec4 weights = exp(-0.5 * to_rays * to_rays / reach);
    vec2 sums = weights.xy + weights.zw;
    vec4 news = textureLod(innovation, (corner + 0.5 + weights.zw / sums) * per_block, 0.0);
    float correlation = min(sums.x * sums.y, 1.0);
    float gain = correlation * doubt / (doubt + RAY_VARIANCE);

    // What a bright rim has lost, the dark cloud beside it never had: it loses only in proportion.
    float loss = -luminance(news.rgb);
    if (loss > LARGE_LOSS * luminance(fresh.rgb))
        gain *= saturate(luminance(history.rgb) / (luminance(fresh.rgb) + loss));

    float faded = MOST_FADE * ramp(FADING_NOISE.x, FADING_NOISE.y, noise);
    light = nearest_half(possible_cloud(mix(history + gain * news, fresh, max(dropped, faded))));
    // A pixel learns much from its own ray, and little from its neighbours'.
    float learnt = place == corner ? 1.0 / RAY_VARIANCE : NEIGHBOUR_INFORMATION * correlation;
    variance = nearest_half(vec4(1.0 / (1.0 / mix(doubt, 1.0, dropped) + learnt)));
}
