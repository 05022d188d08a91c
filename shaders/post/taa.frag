// Temporal anti-aliasing (TAA) of surfaces and their edges, on the displayed colours. Open sky is masked off, because
// the clouds have a history of their own. What this history holds there is stale, and the clamp disposes of it.
// In:  this frame's jittered picture, the history, and the scene's distances.
// Out: the new history, which is also what is shown.
#include "lib/filter.glsl"
#include "frame/view.glsl"

uniform sampler2D picture;
uniform sampler2D history;
uniform sampler2D scene_distance;
uniform float frames_in_history;
in vec2 uv;
layout(location = 0) out vec4 smoothed;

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
    vec2 before = project(previous_view, view_direction(uv) * t + camera_move);
    float longest = length((before - uv) * view.size) < 0.02 ? 15.0 : 6.0;
    float count = t < NEVER && in_picture(before) ? min(frames_in_history, longest) + 1.0 : 1.0;

    vec3 margin = 0.2 * (most - least);
    vec3 past = clamp(sample_sharp(history, before, view.size).rgb, least - margin, most + margin);
    smoothed = vec4(mix(past, fresh, 1.0 / count), 1.0);
}
