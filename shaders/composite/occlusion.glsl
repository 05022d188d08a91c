// Near an edge the real-time history holds the cloud behind the nearer surface too; see temporal/limits.frag. There a
// pixel of that surface takes what the rays round it met in front of it.
#include "clouds/temporal/ray_grid.glsl"
#include "render/clouds/temporal/temporal_reconstruction.hpp"
#include "gl/texels.glsl"

// For each ray: its opacity in front of the surface and in all, and log2 of the surface's distance and of the cloud's.
uniform sampler2D cloud_occlusion_texels;
uniform sampler2D cloud_front;  // the light and the opacity in front of the surface

// One ray's opacity in front of a distance that need not be its own surface's.
float opacity_before(vec4 ray, float log_t) {
    const float SAME_SURFACE = log2(SAME_SURFACE_RATIO);
    float front_end = min(ray.z - SAME_SURFACE, ray.w + SAME_SURFACE);
    float rest_start = max(ray.z + SAME_SURFACE, ray.w - 0.5 * SAME_SURFACE);
    return mix(ray.x * exp2(2.0 * min(log_t - front_end, 0.0)), ray.y, ramp(0.0, SAME_SURFACE, log_t - rest_start));
}

vec4 cloud_before_surface(vec4 history, ivec2 pixel, float t) {
    const vec2 HIDDEN_OPACITY = vec2(0.02, 0.1);  // from what can be ignored to what cannot
    const vec2 FAR_TO_NEAR = vec2(600.0, 200.0);
    ivec2 blocks = textureSize(cloud_occlusion_texels, 0);
    vec2 place = place_among_rays(pixel);
    vec2 corner = floor(place);
    float log_t = log2(t);

    vec2 sum = vec2(0.0);  // of opacities and of weights
    float hidden = 0.0;
    for (int i = 0; i < 4; ++i) {
        vec2 at = corner + vec2(i % 2, i / 2);
        vec4 ray = texel_at(cloud_occlusion_texels, (at + 0.5) / vec2(blocks));
        float opacity = opacity_before(ray, log_t);
        vec2 tent = 1.01 - abs(place - at);
        sum += vec2(opacity, 1.0) * tent.x * tent.y / (0.1 + abs(log_t - ray.z));
        hidden = max(hidden, ray.y - opacity);
    }
    vec4 front =
        textureLod(cloud_front, (place + 0.5) / vec2(blocks), 0.0) + 1e-3 * vec4(history.rgb, 1.001 - history.a);
    float opacity = sum.x / sum.y;
    // So near, no wisp fits between the rays, and what only the history holds lies behind.
    hidden = max(hidden, (1.0 - history.a - opacity) * ramp(FAR_TO_NEAR.x, FAR_TO_NEAR.y, t));
    return mix(history, vec4(front.rgb * opacity / front.a, 1.0 - opacity),
               ramp(HIDDEN_OPACITY.x, HIDDEN_OPACITY.y, hidden));
}
