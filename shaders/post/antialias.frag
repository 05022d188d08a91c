// Temporal anti-aliasing of surfaces and their edges. Open sky is masked off: the clouds have a history of their own.
// Alpha holds sixteen times the frame's stamp, which tells what was drawn in it, plus the count of frames averaged.
#include "lib/filter.glsl"
#include "lib/view.glsl"

uniform sampler2D picture;
uniform sampler2D history;
uniform sampler2D scene_distance;
uniform float stamp;
uniform float previous_stamp;
uniform float history_trust;
in vec2 uv;
layout(location = 0) out vec4 smoothed;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec2 texel = 1.0 / view.size;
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
    vec4 distances = min(textureGather(scene_distance, uv - 0.5 * texel), textureGather(scene_distance, uv + 0.5 * texel));
    float t = min(min(distances.x, distances.y), min(distances.z, distances.w));
    vec2 before = project(previous_view, view_direction(uv) * t + camera_move);
    float held = texelFetch(history, ivec2(clamp(before * view.size, vec2(0.0), view.size - 1.0)), 0).a - 16.0 * previous_stamp;
    bool usable = t < NEVER && in_picture(before) && held > 0.0 && held < 16.0;
    float longest = length((before - uv) * view.size) < 0.02 ? 14.0 : 7.0;
    float count = usable ? floor(min(held, longest) * history_trust) + 1.0 : 1.0;

    vec3 margin = 0.15 * (most - least);
    vec3 past = clamp(sample_sharp(history, before, view.size).rgb, max(least - margin, 0.0), most + margin);
    smoothed = vec4(min(mix(past, fresh, 1.0 / count), HALF_FLOAT_MAX), 16.0 * stamp + count);
}
