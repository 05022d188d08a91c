// Temporal reconstruction: builds the full-resolution clouds from one new ray in each 4x4 block and the reprojected
// history. Each pixel keeps the weight of all that it has gathered. Motion and edits cap that weight and tighten the
// variance clipping. A still view has neither, and converges.
// In:  this frame's rays and their neighbourhoods, the history with its weights, and the scene's distances now and one
//      frame ago.
// Out: the new history, which is also the clouds of this frame, and its weights.
#include "clouds/temporal/disocclusion.glsl"
#include "render/clouds/temporal/temporal_reconstruction.hpp"
#include "lib/bayer.glsl"
#include "lib/filter.glsl"
#include "frame/view.glsl"
#include "render/clouds/march/march.hpp"

uniform sampler2D traced_light;
uniform sampler2D traced_limit;
uniform sampler2D bounds;
uniform sampler2D motion;
uniform sampler2D history_light;
uniform sampler2D history_weight;
uniform sampler2D scene_distance;
uniform sampler2D previous_scene_distance;
uniform float boiled;  // metres that billows have risen since the previous frame

in vec2 uv;
layout(location = 0) out vec4 light;
layout(location = 1) out vec4 weight;

const float CLIP_DEVIATIONS = 2.5;
const float MOST_WEIGHT = 64.0;
const float BOILING_WEIGHT = 6.0;  // against parallax, which the history at least follows

#if TILE_KIND == CLOUD_TILE_CLEAR
void main() {
    light = vec4(0.0, 0.0, 0.0, 1.0);
    weight = vec4(inversesqrt(MOST_WEIGHT));
}
#else
void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec3 direction = view_direction(uv);

    // This frame's samples form a grid, shifted by the Bayer offset.
    vec2 blocks = vec2(textureSize(traced_light, 0));
    vec2 in_grid = vec2(pixel - bayer_offset(frame_index)) / float(BLOCK_SIDE);
    bool has_sample = true;
    vec2 traced_uv = (in_grid + 0.5) / blocks;
#if TILE_KIND == CLOUD_TILE_BY_SURFACE
    float to_scene = texelFetch(scene_distance, pixel, 0).r;
    traced_uv = matching_uv(traced_limit, blocks, traced_uv, to_scene, has_sample);
#endif
    vec4 fresh = textureLod(traced_light, traced_uv, 0.0);
    ivec2 block = ivec2(min(traced_uv * blocks, blocks - 0.5));
    vec3 moved = texelFetch(motion, block, 0).rgb;

    vec3 offset = direction * moved.r + camera_move - vec3(moved.g, 0.0, moved.b);
    vec2 before = project(previous_view, offset);
    vec2 history_uv = clamp(before, 0.0, 0.99999);
#if TILE_KIND == CLOUD_TILE_BY_SURFACE
    bool has_history;
    float was_to_scene = to_scene < NEVER ? length(direction * to_scene + camera_move) : NEVER;
    history_uv = matching_uv(previous_scene_distance, view.size, history_uv, was_to_scene, has_history);
#else
    bool has_history = texelFetch(previous_scene_distance, ivec2(history_uv * view.size), 0).r >= NEVER;
#endif
    vec4 history = sample_sharp(history_light, history_uv, view.size);
    float gathered =
        has_history && in_picture(before)
            ? MOST_WEIGHT * square(texelFetch(history_weight, ivec2(history_uv * view.size), 0).r) * history_trust
            : 0.0;

    // Turning only resamples the history. Parallax, wind and boiling also change what there is to see.
    float slide_px = length((before - uv) * view.size);
    float parallax_px =
        (length(normalize(offset) - direction) + BOILING_WEIGHT * boiled / max(moved.r, 1.0)) / view.pixel_angle;
    float staleness = 0.07 * min(slide_px, 0.5) + 0.6 * parallax_px + (1.0 - history_trust);
    gathered = min(gathered, 1.0 / (1.0 / MOST_WEIGHT + 4.0 * staleness));

    // The history is drawn toward the fresh light until it lies within what the samples round it allow.
    vec4 allowed = textureLod(bounds, traced_uv, 0.0);
    vec2 past = vec2(luminance(history.rgb), history.a);
    vec2 excess = (abs(past - allowed.xy) - CLIP_DEVIATIONS * allowed.zw - 0.002) /
                  (abs(past - vec2(luminance(fresh.rgb), fresh.a)) + 1e-9);
    history = mix(history, fresh, has_sample ? saturate(max(excess.x, excess.y)) * saturate(8.0 * staleness) : 0.0);

    // A sample counts fully in its own pixel, and a little in those round it for as long as they know no better.
    vec2 to_sample = (in_grid - round(in_grid)) * float(BLOCK_SIDE);
    float distance2 = dot(to_sample, to_sample);
    float borrowed = (0.003 + 0.2 * exp(-0.8 * distance2)) * min(4.0 * staleness + 2.0 * exp(-0.55 * gathered), 2.0);
    float added = distance2 == 0.0 ? 1.0 : has_sample ? borrowed + 1e-6 : 1e-6;

    light = max(mix(history, fresh, added / (gathered + added)), 0.0);
    light.a = min(light.a, 1.0);
    weight = vec4(sqrt((gathered + added) / MOST_WEIGHT));  // a root, to fit in 8 bits
}
#endif
