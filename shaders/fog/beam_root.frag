// Draws the root of a lamp's beam for each pixel: the part near the lamp, which is too narrow for froxels.
// In:  the lamp, the fog's response to lamplight, the scene's distances, and the clouds.
// Out: its light, with no opacity.
#include "fog/lamp_beams.glsl"
#include "frame/blue_noise.glsl"
#include "frame/planar_reflection.glsl"
#include "render/fog/fog_renderer.hpp"
#include "gl/texels.glsl"

uniform sampler3D fog_response;
uniform sampler2D scene_distance_texels;
uniform sampler2D cloud_light_texels;
uniform sampler2D cloud_depth;
uniform vec2 cloud_depth_scale;
flat in int lamp_index;
layout(location = 0) out vec4 added;

const int ROOT_SAMPLES = 6;
// Toward its apex a beam is narrower than a pixel, and holds as much light in each row as it does farther on. There a
// pixel takes several rays, or the apex would flare whenever it crossed a pixel's centre.
const float RAYS_ACROSS_BEAM = 10.0;
const float MOST_RAYS = 32.0;

vec3 root_along(Lamp lamp, vec2 uv, float limit, float jitter) {
    LampPass ray = lamp_pass(lamp, view_direction(uv), view.pixel_angle);
    float reach = safe_sqrt(square(lamp.root_length) - square(ray.miss));
    float from = max(ray.closest - reach, ray_start(ray.direction));
    vec2 angles = lit_angles(lamp, ray, from, max(min(ray.closest + reach, limit), from));

    vec3 sum = vec3(0.0);
    for (int i = 0; i < ROOT_SAMPLES && angles.y > angles.x; ++i) {
        vec2 lit = lamp_sample(lamp, ray, mix(angles.x, angles.y, (float(i) + jitter) / float(ROOT_SAMPLES)), true);
        sum += lit.x * textureLod(fog_response, vec3(uv, distance_to_depth(max(lit.y, 0.0))), 0.0).rgb;
    }
    return sum * ray.intensity * (angles.y - angles.x) / (ray.miss * float(ROOT_SAMPLES) * RESPONSE_LENGTH_M);
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec2 uv = gl_FragCoord.xy / view.size;
    Lamp lamp = lamp_at(lamp_index);
    LampPass centre = lamp_pass(lamp, view_direction(uv), view.pixel_angle);
    float width_px =
        2.0 * safe_sqrt(1.0 - square(rim_cosine(lamp))) * centre.miss / (abs(centre.closest) * view.pixel_angle + 1e-6);
    float rays = clamp(floor(RAYS_ACROSS_BEAM / (width_px + 1e-6)), 1.0, MOST_RAYS);
    float limit = texel_at(scene_distance_texels, pixel).r;
    // Only shadows need noise, and it holds still.
    float jitter = lamp.shadow_row < 0.0 || PROP_SHADOWS == 0 ? 0.5 : blue_noise(pixel, 1);

    vec3 sum = vec3(0.0);
    for (float i = 0.0; i < rays; ++i) {
        vec2 within = vec2((i + 0.5) / rays, fract(0.5 + i * GOLDEN_RATIO)) - 0.5;
        sum += root_along(lamp, uv + within / view.size, limit, jitter) / rays;
    }
#if CLOUDS
    if (textureLod(cloud_depth, uv * cloud_depth_scale, 0.0).r < centre.closest)
        sum *= texel_at(cloud_light_texels, pixel).a;
#endif
    added = vec4(min(sum, HALF_FLOAT_MAX), 0.0);
}
