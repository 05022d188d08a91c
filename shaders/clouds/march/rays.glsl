// Which ray each texel of the march traces. In the order of RayLayout in march.hpp.
#define EVERY_PIXEL 0
#define INTERLEAVED 1

#include "lib/bayer.glsl"
#include "lib/view.glsl"

uniform sampler2D scene_distance;
uniform vec2 cloud_jitter;
// b: 1 in squares of the picture whose rays need not be marched this time; see tiles.frag and settled.frag.
uniform sampler2D resting;
uniform int resting_side;  // in rays

struct CloudRay {
    vec2 uv;
    vec3 direction;
    float altitude;
    float limit;  // the distance to the scene
    float pixel_angle;
    ivec2 noise_pixel;
    int sample_index;
    bool rests;
};

CloudRay cloud_ray(ivec2 texel) {
    CloudRay ray;
    ivec2 pixel = RAYS == INTERLEAVED ? min(texel * BLOCK + bayer_offset(frame_index), ivec2(view.size) - 1) : texel;
    ray.uv = (vec2(pixel) + 0.5) / view.size;
    ray.direction = view_direction(ray.uv + cloud_jitter);
    ray.altitude = view.altitude;
    ray.limit = min(texelFetch(scene_distance, pixel, 0).r, sphere_hit(view.altitude, ray.direction.y, -1e3));
    ray.pixel_angle = view.pixel_angle;
    ray.noise_pixel = picture_pixel(pixel);
    ray.sample_index = RAYS == INTERLEAVED ? frame_index / (BLOCK * BLOCK) : frame_index;
    ray.rests = resting_side > 0 && texelFetch(resting, texel / max(resting_side, 1), 0).b > 0.5;
    return ray;
}
