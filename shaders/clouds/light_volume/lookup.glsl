// Reads the light volume. Its cascades are stacked in one texture, the finest first: all the sunlight, then the
// skylight.
#include "clouds/light_volume/slices.glsl"
#include "render/clouds/light_volume/light_grid.hpp#CascadeUniforms"

// Sunlight, per unit of the key light's illuminance:
//   a    the mean radiance
//   rgb  how much more a stream along each axis has
// Skylight, under a sky of radiance 1:
//   rg   the radiance downward and upward
//   b    the ground's light, as a share of that under a clear sky
//   a    lumpiness, from 0 in a level sheet to 1 in a heap
uniform sampler3D light_volume;
const vec3 SUNLIGHT = vec3(0.0);
const vec3 SKYLIGHT = vec3(0.0, 0.0, 0.5);

// The two cascades that serve a point.
struct VolumeScale {
    float level;  // the fraction is the coarser one's share
    float cell;   // about how wide their cells are there, changing smoothly with distance
};

VolumeScale volume_scale(vec3 p) {
    const float BLENDED = 0.3;  // the outer share of each cascade, in which it hands over to the next
    vec2 off = abs(p.xz - cascades_centre);
    float reaches = max(max(off.x, off.y), camera_gap) / finest_reach;
    float level = clamp(log2(reaches + 1e-6) / log2(CASCADE_RATIO) + 1.0, 0.0, float(CASCADE_COUNT - 1));
    return VolumeScale(floor(level) + ramp(1.0 - BLENDED, 1.0, fract(level)),
                       finest_cell * sqrt(1.0 + CASCADE_RATIO * reaches * reaches));
}

vec3 cascade_place(int level, vec3 mapped) {
    vec4 cascade = level < 2    ? (level == 0 ? hoisted_cascades[0] : hoisted_cascades[1])
                   : level == 2 ? hoisted_cascades[2]
                                : hoisted_cascades[3];
    return vec3(cascade_uv(cascade, mapped.xz),
                (float(level * slice_count) + mapped.y) / float(2 * CASCADE_COUNT * slice_count));
}

// Blends the two cascades. The probe may be moved so many slices `higher`.
vec4 volume_at(vec3 part, VolumeScale scale, vec3 p, float altitude, float higher) {
    vec3 mapped = vec3(p.x, clamp(slice_at(altitude) + higher, 0.5, float(slice_count) - 0.5), p.z);
    vec4 sum = vec4(0.0);
    for (int level = int(scale.level); float(level) < scale.level + 1.0; ++level)
        sum += (1.0 - abs(scale.level - float(level))) *
               textureLod(light_volume, part + cascade_place(level, mapped), 0.0);
    return sum;
}

// The mean radiance over the half of all directions that face `travel`.
float stream_of(vec4 sunlight, vec3 travel) { return max(dot(sunlight, vec4(travel, 1.0)), 0.0); }
