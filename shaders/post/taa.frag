// Temporal anti-aliasing (TAA) of surfaces and their edges, on the displayed colours. Open sky is masked off, because
// the clouds have a history of their own. What this history holds there is stale, and the clamp disposes of it.
// In:  this frame's jittered picture, the history, the scene's distances, and the models' motion.
// Out: the new history, which is also what is shown.
#include "lib/filter.glsl"
#include "frame/view.glsl"
#include "lib/rounding.glsl"
#include "gl/texels.glsl"

uniform sampler2D picture_texels;
uniform sampler2D history;
uniform sampler2D scene_distance;
uniform sampler2D model_motion;
uniform float frames_in_history;
uniform float ring_range;  // within which rain rings the ground; see world/rain_rings.glsl
in vec2 uv;
in vec3 centre_ray;
in vec3 previous_ray;
flat in vec3 previous_move;
layout(location = 0) out vec4 smoothed;

// To where the surface at distance `t`, in this pixel or one beside it, was one frame ago.
vec3 way_back(ivec2 pixel, float t) {
    const float SAME_SURFACE = 0.03;  // in log2 of the distance
    vec3 found = vec3(0.0);
#if MODELS_MOVE
    for (int i = 0; i < 9; ++i) {
        vec4 motion =
            texelFetch(model_motion, clamp(pixel + ivec2(i % 3, i / 3) - 1, ivec2(0), ivec2(view.size) - 1), 0);
        if (abs(motion.a - log2(t)) < SAME_SURFACE) found = motion.xyz;
    }
#endif
    return found;
}

void main() {
    vec2 size = vec2(textureSize(picture_texels, 0));
    vec3 fresh = texel_at(picture_texels, uv).rgb;
    vec3 least = fresh;
    vec3 most = fresh;
    for (int i = 0; i < 4; ++i) {
        ivec2 offset = i < 2 ? ivec2(2 * i - 1, 0) : ivec2(0, 2 * i - 5);
        vec3 neighbour = texel_at(picture_texels, uv + vec2(offset) / size).rgb;
        least = min(least, neighbour);
        most = max(most, neighbour);
    }

    // An edge moves with its nearer side.
    vec4 distances =
        min(textureGather(scene_distance, uv - 0.5 / size), textureGather(scene_distance, uv + 0.5 / size));
    float t = min(min(distances.x, distances.y), min(distances.z, distances.w));
    vec3 was = previous_ray * (t / length(centre_ray)) + previous_move;
    if (MODELS_MOVE == 1) was += to_picture(previous_view, way_back(ivec2(gl_FragCoord.xy), t));
    vec2 before = picture_uv(was);
    float longest = length((before - uv) * size) < 0.02 ? 15.0 : 6.0;
    // No motion vector follows those rings.
    if (centre_ray.y < 0.0 && t < ring_range) longest = mix(1.5, longest, ramp(0.6 * ring_range, ring_range, t));
    float count = t < NEVER && in_picture(before) ? min(frames_in_history, longest) + 1.0 : 1.0;

    vec3 margin = 0.2 * (most - least);
    vec3 past = clamp(sample_sharp(history, before, vec2(textureSize(history, 0))).rgb, least - margin, most + margin);
    smoothed = vec4(nearest_ten_bits(mix(past, fresh, 1.0 / count)), 1.0);
}
