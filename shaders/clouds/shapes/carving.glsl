// Detail that a grid lacks. Noise wears its voxels away, as deeply as the matter round them is dense: into billows on
// a body, and into wisps where there is none. It adds nothing outside, so the grid's empty pages stay empty.
#include "clouds/shapes/noise.glsl"
#include "clouds/shapes/voxels.glsl"

// The noise's lattice is tilted against the voxels'.
const mat3 CARVING_TILT = mat3(0.8, 0.36, -0.48, -0.6, 0.48, -0.64, 0.0, 0.8, 0.6);

// `blur` is in voxels. Wisps and small billows `shade` like a smoother surface.
float carved(VolumeCopy copy, vec3 voxel, float value, float blur, bool shades) {
    const int OCTAVES = 3;
    const float TILE = 20.0;  // voxels
    const float RATIO = 3.0;
    const float GAIN = 0.5;
    const float SHADING_GAIN = 0.3;
    const float SWIRL = 0.25;
    const vec2 RESOLVED = vec2(0.16, 0.04);      // pixels, in tiles
    const vec2 WISP_TO_BODY = vec2(0.08, 0.35);  // of the typical value
    const float SPARED = 0.2;                    // noise above this wears nothing away
    const float DEPTH = 4.0;
    const float REFILL = 1.0;  // what is left grows denser, to keep about as much matter
    float around = voxel_at(copy, voxel, min(2, copy.coarsest_level), true).value;
    float torn = smooth_ramp(WISP_TO_BODY.y, WISP_TO_BODY.x, around / copy.typical);
    vec3 in_noise = CARVING_TILT * (voxel * copy.spacing) / (TILE * max_of(copy.spacing));
    float tile = TILE;
    float amplitude = 1.0;
    float sum = 0.0;
    int octave = 0;
    do {
        vec2 noise = detail_at(in_noise);
        sum += amplitude * mix(noise.r, noise.g, torn) * ramp(RESOLVED.x, RESOLVED.y, blur / tile);
        in_noise = in_noise.yzx * RATIO + SWIRL * torn * vec3(noise.gr, -noise.g);
        tile /= RATIO;
        amplitude *= shades ? SHADING_GAIN : GAIN;
    } while (++octave < OCTAVES && blur < RESOLVED.x * tile);
    // The core is left whole.
    float exposed = saturate(1.5 * (1.0 - around / copy.typical));
    float worn = copy.detail * DEPTH * exposed * around * max(SPARED - sum, 0.0);
    return min((value - worn) * (1.0 + REFILL * copy.detail * exposed), 1.0);
}
