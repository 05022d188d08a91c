// Draws the root of a lamp's beam for each pixel: the part near the lamp, which is too narrow for froxels.
// In:  the lamp, the fog's response to lamplight, the scene's distances, and the clouds.
// Out: its light, with no opacity.
#include "fog/lamp_beams.glsl"
#include "frame/blue_noise.glsl"
#include "frame/planar_reflection.glsl"
#include "render/fog/fog_renderer.hpp"

uniform sampler3D fog_response;
uniform sampler2D scene_distance;
uniform sampler2D cloud_light;
uniform sampler2D cloud_depth;
uniform vec2 cloud_depth_scale;
flat in int lamp_index;
layout(location = 0) out vec4 added;

const int ROOT_SAMPLES = 6;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec2 uv = gl_FragCoord.xy / view.size;
    Lamp lamp = lamps[lamp_index];
    LampPass ray = lamp_pass(lamp, view_direction(uv), view.pixel_angle);
    float reach = safe_sqrt(square(lamp.root_length) - square(ray.miss));
    float from = max(ray.closest - reach, ray_start(ray.direction));
    float to = max(min(ray.closest + reach, texelFetch(scene_distance, pixel, 0).r), from);
    vec2 angles = lit_angles(lamp, ray, from, to);
    if (angles.y <= angles.x) discard;

    // Only shadows need noise, and it holds still.
    float jitter = lamp.shadow_row < 0.0 || PROP_SHADOWS == 0 ? 0.5 : blue_noise(pixel, 1);
    vec3 sum = vec3(0.0);
    for (int i = 0; i < ROOT_SAMPLES; ++i) {
        vec2 lit = lamp_sample(lamp, ray, mix(angles.x, angles.y, (float(i) + jitter) / float(ROOT_SAMPLES)), true);
        sum += lit.x * textureLod(fog_response, vec3(uv, distance_to_depth(max(lit.y, 0.0))), 0.0).rgb;
    }
    sum *= ray.intensity * (angles.y - angles.x) / (ray.miss * float(ROOT_SAMPLES) * RESPONSE_LENGTH_M);
#if CLOUDS
    if (textureLod(cloud_depth, uv * cloud_depth_scale, 0.0).r < ray.closest)
        sum *= texelFetch(cloud_light, pixel, 0).a;
#endif
    added = vec4(min(sum, HALF_FLOAT_MAX), 0.0);
}
