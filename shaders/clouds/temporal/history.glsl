// The history: the clouds of the previous frame, and for each pixel how uncertain they are.
#include "frame/view.glsl"
#include "lib/filter.glsl"

uniform sampler2D history_light;
uniform sampler2D history_light_texels;

// Light is never negative, and a filter with negative lobes may make it so.
vec4 possible_cloud(vec4 light) { return clamp(light, vec4(0.0), vec4(vec3(HALF_FLOAT_MAX), 1.0)); }

vec4 history_at(vec2 previous_uv) {
    return sample_lagrange(history_light, history_light_texels, previous_uv, vec2(textureSize(history_light, 0))) *
           vec4(vec3(history_gain), 1.0);
}

// The two things that are compared, to judge the history.
vec2 luminance_and_transmittance(vec4 light) { return vec2(luminance(light.rgb), light.a); }
