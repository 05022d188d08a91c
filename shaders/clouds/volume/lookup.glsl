// Reads the light volume. Its cascades are stacked in one texture, the finest first.
#include "clouds/volume/grid.glsl"

// Per unit of the key light's illuminance. a: the mean radiance. rgb: what a stream has more, along each axis.
uniform sampler3D volume_sunlight;
// rg: the radiance downward and upward under a sky of radiance 1. b: the ground's light, as a share of that under a
// clear sky. a: lumpiness, from 0 in a level sheet to 1 in a heap.
uniform sampler3D volume_skylight;
uniform vec4 cascades[CASCADES];
uniform float finest_cell;
uniform float finest_reach;
uniform float camera_gap;  // in altitude, from the camera to the nearest medium

// The two cascades that serve a point.
struct VolumeScale {
    float level;  // the fraction is the coarser one's share
    float cell;   // about how wide their cells are there, changing smoothly with distance
};

VolumeScale volume_scale(vec3 p) {
    const float BLENDED = 0.3;  // the outer share of each cascade, in which it hands over to the next
    float reaches = max(max(abs(p.x), abs(p.z)), camera_gap) / finest_reach;
    float level = clamp(log2(reaches + 1e-6) / log2(CASCADE_RATIO) + 1.0, 0.0, float(CASCADES - 1));
    return VolumeScale(floor(level) + ramp(1.0 - BLENDED, 1.0, fract(level)), finest_cell * sqrt(1.0 + CASCADE_RATIO * reaches * reaches));
}

vec4 read_cascade(sampler3D volume, int level, vec2 xz, float slice) {
    vec4 cascade = level < 2 ? (level == 0 ? cascades[0] : cascades[1]) : level == 2 ? cascades[2] : cascades[3];
    return textureLod(volume, vec3(cascade_uv(cascade, xz), (float(level * SLICES) + slice) / float(CASCADES * SLICES)), 0.0);
}

vec4 read_volume(sampler3D volume, VolumeScale scale, vec3 p) {
    float slice = clamp(slice_at(altitude_of(p)), 0.5, float(SLICES) - 0.5);
    int level = int(scale.level);
    return mix(read_cascade(volume, level, p.xz, slice), read_cascade(volume, min(level + 1, CASCADES - 1), p.xz, slice), fract(scale.level));
}

// The mean radiance over the half of all directions that face `travel`.
float stream_at(VolumeScale scale, vec3 p, vec3 travel) { return max(dot(read_volume(volume_sunlight, scale, p), vec4(travel, 1.0)), 0.0); }
