// The noise that all media draw on; see clouds/noise/.
#include "frame/looped_noise.glsl"
#include "render/clouds/shapes/billow_noise.hpp"

uniform sampler3D shape_noise;
uniform sampler3D detail_noise;

const vec4 NOISE_MEANS = vec4(0.6, 0.5, 0.5, 0.5);

// Each channel has mean 0.
vec4 shape_at(vec3 in_noise) { return textureLod(shape_noise, in_noise, 0.0) - NOISE_MEANS; }
vec2 detail_at(vec3 in_noise) { return textureLod(detail_noise, in_noise, 0.0).rg - NOISE_MEANS.rg; }

// The same, in the wind.
vec4 shape_at(vec3 in_noise, vec3 lap) { return looped_noise(shape_noise, in_noise, lap, NOISE_MEANS); }
vec2 detail_at(vec3 in_noise, vec3 lap) { return looped_noise(detail_noise, in_noise, lap, NOISE_MEANS).rg; }
