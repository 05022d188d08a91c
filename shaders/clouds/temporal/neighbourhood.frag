// Compares the 3x3 rays round each block with what the history predicted for them. What they all get wrong alike, such
// as a change of light, is corrected smoothly for every pixel. Left to each ray's own pixel, it would show the Bayer
// pattern.
// In:  this frame's rays, their predictions, and the process noise.
// Out: for each block, the gain that relights the history, the bounds for variance clipping, and the innovation: what
//      the ray knows that the relit history does not.
#include "clouds/temporal/history.glsl"
#include "gl/texels.glsl"

uniform sampler2D marched_light_texels;
uniform sampler2D predicted_texels;
uniform sampler2D motion_texels;
uniform float light_change;  // from 0, if the light is known to be steady, to 1

layout(location = 0) out vec4 correction;  // rgb: the gain, a: how firmly to clip
layout(location = 1) out vec4 bounds;      // the means of luminance and transmittance, and their deviations
layout(location = 2) out vec4 innovation;

// In standard errors: from what may be chance to what cannot be.
const vec2 SIGNIFICANT_GAIN = vec2(2.0, 5.0);
// The history's error over the rays' own spread. At 1 it is no better than a blur of them.
const vec2 WRONG_HISTORY = vec2(0.5, 1.5);
const vec2 RUSHING_NOISE = vec2(0.05, 0.25);  // process noise
const float RUSHING_SHARE = 0.5;
const float DEFERRED_SHARE = 0.8;
const vec2 EVEN_CLOUD = vec2(0.25, 0.7);  // the luminance's relative deviation, or the transmittance
const float NEGLIGIBLE_ERROR = 0.002;

struct Sums {
    float weight;
    vec4 moments;  // of luminance and transmittance, and of their squares
    vec4 rays;
    vec4 predictions;
    vec2 error;  // squared
    vec2 worst_error;
    float cover;    // the weight of rays that met cloud where it was predicted
    vec4 contrast;  // between their colours and the predicted ones, and the square of its luminance
};

void add(inout Sums sums, float weight, vec4 ray, vec4 past) {
    vec2 seen = luminance_and_transmittance(ray);
    vec2 error = seen - luminance_and_transmittance(past);
    error *= weight * error;
    sums.weight += weight;
    sums.moments += weight * vec4(seen, seen * seen);
    sums.rays += weight * ray;
    sums.predictions += weight * past;
    sums.error += error;
    sums.worst_error = max(sums.worst_error, error);

    // Each is multiplied by the other's opacity, which compares their colours and not their shapes.
    vec3 now = ray.rgb * (1.0 - past.a);
    vec3 then = past.rgb * (1.0 - ray.a);
    vec3 contrast = (now - then) / (now + then + 1e-9);
    // A ray on a cloud's edge says more of its shape than of its light.
    const float EDGE_MISMATCH = 0.5;
    float cover = weight * (1.0 - max(ray.a, past.a)) *
                  (1.0 - ramp(0.0, EDGE_MISMATCH, abs(ray.a - past.a) / (1.001 - min(ray.a, past.a))));
    sums.cover += cover;
    sums.contrast += cover * vec4(contrast, square(luminance(contrast)));
}

vec3 relighting_gain(Sums sums) {
    const float LEAST_COVER = 0.05;
    const float LEAST_VARIANCE = 1e-4;
    const float DISAGREEING_VARIANCE = 0.006;
    const float MOST_CONTRAST = 0.99;
    vec4 mean = sums.contrast / (sums.cover + LEAST_COVER);
    float shift = luminance(mean.rgb);
    float scatter = max(mean.a - shift * shift, LEAST_VARIANCE);
    float significance = abs(shift) * sqrt(sums.cover / scatter);
    // Where the rays disagree, as on a bright rim, their mean would only make the light flicker.
    float strength = max(light_change / (1.0 + scatter / DISAGREEING_VARIANCE),
                         smooth_ramp(SIGNIFICANT_GAIN.x, SIGNIFICANT_GAIN.y, significance));
    vec3 contrast = clamp(strength * mean.rgb, -MOST_CONTRAST, MOST_CONTRAST);
    return (1.0 + contrast) / (1.0 - contrast);
}

void main() {
    ivec2 block = ivec2(gl_FragCoord.xy);

    Sums sums = Sums(0.0, vec4(0.0), vec4(0.0), vec4(0.0), vec2(0.0), vec2(0.0), 0.0, vec4(0.0));
    for (int i = 0; i < 9; ++i) {
        ivec2 offset = ivec2(i % 3, i / 3) - 1;
        ivec2 at = block + offset;
        add(sums, exp(-0.5 * float(offset.x * offset.x + offset.y * offset.y)), texel_at(marched_light_texels, at),
            texel_at(predicted_texels, at));
    }
    vec4 moments = sums.moments / sums.weight;
    bounds = vec4(moments.xy, sqrt(max(moments.zw - moments.xy * moments.xy, 0.0)));

    // One ray on a fine wisp is no evidence against the history, so the worst is left out.
    vec2 error = sqrt(max(sums.error - sums.worst_error, 0.0) / sums.weight) / (bounds.zw + NEGLIGIBLE_ERROR);
    correction = vec4(relighting_gain(sums), smooth_ramp(WRONG_HISTORY.x, WRONG_HISTORY.y, max(error.x, error.y)));
    vec4 gain = vec4(correction.rgb, 1.0);
    vec4 shared_error = (sums.rays - sums.predictions * gain) / sums.weight;
    innovation = texel_at(marched_light_texels, block) - texel_at(predicted_texels, block) * gain;
    // In even, opaque cloud, what the gain has missed for all of them is better left to the next frame's gain.
    float unevenness = max(bounds.z / (bounds.x + 1e-9), bounds.y);
    innovation.rgb -= DEFERRED_SHARE * light_change * ramp(EVEN_CLOUD.y, EVEN_CLOUD.x, unevenness) * shared_error.rgb;
    // Cloud that rushes past is near, so its detail is coarse, and what one ray adds to its neighbours' is noise.
    float rush = ramp(RUSHING_NOISE.x, RUSHING_NOISE.y, texel_at(motion_texels, block).a);
    innovation = mix(innovation, RUSHING_SHARE * shared_error, rush);
}
