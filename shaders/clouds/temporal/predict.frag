// Finds how the clouds have moved across the picture, and so what the history predicts for each new ray.
// In:  this frame's rays, and the history.
// Out: for each block, the motion, the prediction, and what composite/occlusion.glsl needs.
#include "clouds/temporal/history.glsl"
#include "clouds/temporal/ray_grid.glsl"
#include "gl/texels.glsl"

uniform sampler2D marched_light_texels;
uniform sampler2D marched_depth_texels;
uniform sampler2D marched_front_texels;
uniform sampler2D ray_limits_texels;
uniform sampler2D volume_motion_texels;
uniform float edit_pace;
uniform float layer_edit_pace;
uniform float boiled;  // metres that billows have risen since the previous frame

layout(
    location = 0) out vec4 motion;  // r: the cloud's depth, gb: the way back in uv, a: the variance that a frame adds
layout(location = 1) out vec4 predicted;
layout(location = 2) out vec4 occlusion;

// The process noise: the share of the history's detail that a frame makes wrong.
const float NOISE_AT_REST = 1e-5;
const float NOISE_OF_RESAMPLING = 0.004;  // for each pixel slid, up to a half
const float NOISE_OF_PARALLAX = 0.06;     // for each pixel
const float NOISE_OF_BOILING = 0.2;       // for each pixel
const float NOISE_OF_ZOOM = 2.0;          // for each e-fold
const float NOISE_OF_EDITS = 0.05;
const float NOISE_OF_LAYER_EDITS = 0.08;
// A dragged volume is shallow beside its distance, so this share of its move is no parallax.
const float RIGID_SHARE = 0.92;
const float NEIGHBOUR_WEIGHT = 0.3;

// Of the rays round a block: the way to where their cloud was, and in w its inverse depth. The mean of the depths is
// geometric, so that neither a near veil nor a far bank takes over.
// `dragged` is the part of that way which is a volume's own move.
vec4 mean_motion(ivec2 block, out vec3 dragged) {
    dragged = vec3(0.0);
    vec4 sum = vec4(0.0);
    float total = 0.0;
    const ivec2 CROSS[5] = ivec2[](ivec2(0), ivec2(-1, 0), ivec2(1, 0), ivec2(0, -1), ivec2(0, 1));
    for (int i = 0; i < 5; ++i) {
        ivec2 at = block + CROSS[i];
        vec4 depth = texel_at(marched_depth_texels, at);
        // Clear sky beside a cloud moves with that cloud.
        float opacity = 1.01 - texel_at(marched_light_texels, at).a;
        float weight = (i == 0 ? 1.0 : NEIGHBOUR_WEIGHT) * opacity * opacity;
#if VOLUMES_MOVE
        dragged += weight * texel_at(volume_motion_texels, at).xyz;
#endif
        sum += weight * vec4(-depth.b, 0.0, -depth.a, log2(max(depth.r, 1.0)));
        total += weight;
    }
    dragged /= total;
    return vec4(sum.xyz / total + dragged, exp2(-sum.w / total));
}

void main() {
    ivec2 block = ivec2(gl_FragCoord.xy);
    vec2 uv = (vec2(ray_pixel(block)) + 0.5) / view.size;
    vec3 direction = view_direction(uv);
    vec3 dragged;
    vec4 moved = mean_motion(block, dragged);
    vec3 was_along = direction + (camera_move + moved.xyz) * moved.w;
    vec2 before = project(previous_view, was_along);

    // Turning only resamples the history. Parallax, wind and boiling also change what there is to see.
    float slide_px = length((before - uv) * view.size);
    float parallax_px = length(normalize(was_along - RIGID_SHARE * dragged * moved.w) - direction) / view.pixel_angle;
    float noise = NOISE_AT_REST + NOISE_OF_RESAMPLING * min(slide_px, 0.5) + NOISE_OF_PARALLAX * parallax_px +
                  NOISE_OF_BOILING * boiled * moved.w / view.pixel_angle +
                  NOISE_OF_ZOOM * abs(log(view.pixel_angle / previous_view.pixel_angle)) +
                  max(NOISE_OF_EDITS * edit_pace, NOISE_OF_LAYER_EDITS * sqrt(layer_edit_pace));
    motion = vec4(1.0 / moved.w, before - uv, noise);

    vec4 light = texel_at(marched_light_texels, block);
    predicted = history_trust > 0.0 && in_picture(before) ? possible_cloud(history_at(before)) : light;
    occlusion = vec4(texel_at(marched_front_texels, block).a, 1.0 - light.a, log2(texel_at(ray_limits_texels, block).g),
                     log2(texel_at(marched_depth_texels, block).r));
}
