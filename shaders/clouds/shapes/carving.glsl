// Detail that a grid lacks. Noise wears its voxels away, as deeply as the matter round them is dense, and what is left
// of a body is given an edge: billows, with wisps in patches and wherever there is no body. It adds nothing outside, so
// the grid's empty pages stay empty.
#include "clouds/shapes/noise.glsl"
#include "clouds/shapes/voxels.glsl"

// The noise's lattice is tilted against the voxels'.
const mat3 CARVING_TILT = mat3(0.8, 0.36, -0.48, -0.6, 0.48, -0.64, 0.0, 0.8, 0.6);
const float CARVING_TILE = 24.0;  // voxels

// About 0. `blur` is in voxels, here and below.
float carving_noise(vec3 in_noise, float torn, float blur) {
    const int OCTAVES = 3;
    const float RATIO = 3.0;
    const float GAIN = 0.42;
    const float SWIRL = 0.3;
    const vec2 RESOLVED = vec2(0.16, 0.04);  // pixels, in tiles
    float tile = CARVING_TILE;
    float amplitude = 1.0;
    float sum = 0.0;
    int octave = 0;
    do {
        vec2 noise = detail_at(in_noise);
        sum += amplitude * mix(noise.r, noise.g, torn) * ramp(RESOLVED.x, RESOLVED.y, blur / tile);
        in_noise = in_noise.yzx * RATIO + SWIRL * torn * vec3(noise.gr, -noise.g);
        tile /= RATIO;
        amplitude *= GAIN;
    } while (++octave < OCTAVES && blur < RESOLVED.x * tile);
    return sum;
}

float carved(VolumeCopy copy, vec3 voxel, float value, float blur) {
    // Shares of the typical value.
    const vec2 WISP_TO_BODY = vec2(0.06, 0.3);
    const float MOST_BODY = 0.6;
    const float INSIDE_EDGE = 0.8;
    const float PATCH_REPEATS = 0.4;
    const vec2 PATCHES = vec2(0.06, 0.25);  // of the smooth noise: where a body begins to tear, and is torn
    const float SPARED = 0.16;              // noise above this wears nothing away
    const float DEPTH = 3.2;
    const vec2 SHARPENING = vec2(9.0, 1.0);  // crisp and torn
    const float SHARP_WITHIN = 1.5;          // voxels of blur
    // A smooth grid's rim is faint, and only a far coarser level shows that it belongs to a body.
    float around = voxel_at(copy, voxel, min(2, copy.coarsest_level)).value;
    float far_around = voxel_at(copy, voxel, min(4, copy.coarsest_level)).value;
    float body = min(max(around, 2.0 * far_around), MOST_BODY * copy.typical);
    vec3 in_noise = CARVING_TILT * (voxel * copy.spacing) / (CARVING_TILE * max_of(copy.spacing));
    float torn = max(smooth_ramp(WISP_TO_BODY.y, WISP_TO_BODY.x, body / copy.typical),
                     smooth_ramp(PATCHES.x, PATCHES.y, shape_at(PATCH_REPEATS * in_noise).g));

    // The core is left whole.
    float exposed = saturate(2.0 * (1.0 - around / copy.typical));
    float worn = copy.detail * exposed * DEPTH * body * max(SPARED - carving_noise(in_noise, torn, blur), 0.0);
    float sharpening = copy.detail * mix(SHARPENING.x, SHARPENING.y, torn) / (1.0 + square(blur / SHARP_WITHIN));
    float inside = mix(value, INSIDE_EDGE * mix(copy.typical, body / MOST_BODY, torn), copy.detail);
    return min((value - worn) * (1.0 + sharpening), max(value, inside));
}
