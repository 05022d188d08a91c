// Temporal anti-aliasing (TAA) of surfaces and their edges, on the displayed colours. Open sky is masked off, because
// the clouds have a history of their own. What this history holds there is stale, and the clamp disposes of it.
// In:  this frame's jittered picture, the history, the scene's distances, and the models' motion.
// Out: the new history, which is also what is shown.
#include "lib/filter.glsl"
#include "frame/view.glsl"
#include "lib/rounding.glsl"

uniform sampler2D picture;
uniform sampler2D history;
uniform sampler2D scene_distance;
uniform sampler2D model_motion;
uniform float frames_in_history;
in vec2 uv;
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
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec3 fresh = texelFetch(picture, pixel, 0).rgb;
    vec3 least = fresh;
    vec3 most = fresh;
    for (int i = 0; i < 4; ++i) {
        ivec2 offset = i < 2 ? ivec2(2 * i - 1, 0) : ivec2(0, 2 * i - 5);
        vec3 neighbour = texelFetch(picture, clamp(pixel + offset, ivec2(0), ivec2(view.size) - 1), 0).rgb;
        least = min(least, neighbour);
        most = max(most, neighbour);
    }

    // An edge moves with its nearer side.
    vec4 distances =
        min(textureGather(scene_distance, uv - 0.5 / view.size), textureGather(scene_distance, uv + 0.5 / view.size));
    float t = min(min(distances.x, distances.y), min(distances.z, distances.w));
    vec2 before = project(previous_view, view_direction(uv) * t + camera_move + way_back(pixel, t));
    float longest = length((before - uv) * view.size) < 0.02 ? 15.0 : 6.0;
    float count = t < NEVER && in_picture(before) ? min(frames_in_history, longest) + 1.0 : 1.0;

    vec3 margin = 0.2 * (most - least);
    vec3 past = clamp(sample_sharp(history, before, previous_view.size).rgb, least - margin, most + margin);
    smoothed = vec4(nearest_ten_bits(mix(past, fresh, 1.0 / count)), 1.0);
}
