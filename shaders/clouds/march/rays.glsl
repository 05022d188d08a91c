// The ray that each texel of the march stands for. A pass may draw only a batch of them, from `first_ray` on.

#include "clouds/shapes/medium.glsl"
#include "frame/blue_noise.glsl"
#include "frame/view.glsl"
#include "render/clouds/march/march.hpp"
#include "gl/texels.glsl"

uniform sampler2D scene_distance_texels;
// In real time: see temporal/limits.frag.
uniform sampler2D ray_limits_texels;
uniform ivec2 first_ray;
uniform ivec2 first_ray_pixel;
uniform int ray_spacing;
// b: 1 in squares of the picture whose rays need not be marched this time; see tiles.frag and converged.frag.
uniform sampler2D skipped_texels;
uniform int skipped_side;  // in rays

struct CloudRay {
    vec2 uv;
    vec3 direction;
    float limit;  // the distance to the scene
    float front;  // that of a surface which it passes through, or else no less than the limit
    float jitter;
    bool is_skipped;
};

CloudRay cloud_ray(ivec2 texel) {
    CloudRay ray;
    ivec2 pixel =
        RAYS == RAY_LAYOUT_INTERLEAVED ? min(texel * ray_spacing + first_ray_pixel, ivec2(view.size) - 1) : texel;
    ray.uv = (vec2(pixel) + 0.5) / view.size;
    ray.direction = view_direction(ray.uv + cloud_jitter);

#if RAYS == RAY_LAYOUT_INTERLEAVED
    vec2 limits = texel_at(ray_limits_texels, pixel / BLOCK_SIDE).rg;
#else
    vec2 limits = texel_at(scene_distance_texels, pixel).rr;
#endif
    ray.front = limits.g;
    ray.limit = min(limits.r, sphere_hit(view.altitude, ray.direction.y, -1e3));
    int sample_index = RAYS == RAY_LAYOUT_INTERLEAVED ? frame_index / (BLOCK_SIDE * BLOCK_SIDE) : frame_index;
    ray.jitter = blue_noise(picture_pixel(pixel), 0, sample_index);
    ray.is_skipped = skipped_side > 0 && texel_at(skipped_texels, texel / max(skipped_side, 1)).b > 0.5;
    return ray;
}

SamplePoint point_on_ray(vec3 direction, float t) {
    vec3 p = vec3(0.0, view.altitude, 0.0) + direction * t;
    float altitude = altitude_of(p);
    float mu = (direction.y * (PLANET_RADIUS_M + view.altitude) + t) / (PLANET_RADIUS_M + altitude);
    return SamplePoint(p, altitude, t * view.pixel_angle, mu, t * view.narrowing);
}
