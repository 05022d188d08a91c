// The scene's cloud volumes: placed copies of sparse grids, summed.
#include "clouds/shapes/carving.glsl"
#include "clouds/shapes/ground_grid.glsl"
#include "clouds/shapes/medium.glsl"
#include "render/clouds/media/placed_volumes.hpp#VolumeCell"
#include "render/clouds/media/placed_volumes.hpp#VolumeUniforms"

// `blur` is in voxels, here and below. Averaging swells what is opaque, so the level is finer than a pixel.
int level_for(VolumeCopy copy, float blur) {
    const float VOXELS_IN_PIXEL = 4.0;
    return min(int(log2(max(blur / VOXELS_IN_PIXEL, 1.0))), copy.coarsest_level);
}

MediumSample coarse_copy(VolumeCopy copy, vec3 voxel, float blur) {
    const float LEAST_STEPS = 64.0;
    Voxel found = blended_voxel_at(copy, voxel, log2(blur + 1e-6));
    return medium_sample(copy.extinction * found.value, found.value > 0.0 ? -found.even : found.even,
                         copy.thickness / LEAST_STEPS);
}

MediumSample soft_copy(VolumeCopy copy, vec3 voxel, float blur) {
    float value = blended_voxel_at(copy, voxel, log2(0.5 * blur + 1e-6)).value;
#if VOLUME_DETAIL
    value = max(carved(copy, voxel, value, 0.5 * blur), 0.0);
#endif
    return medium_sample(copy.extinction * value, 0.0, copy.stride);
}

MediumSample sample_copy(VolumeCopy copy, SamplePoint at, int level) {
    const float LEAST_STEPS = 16.0;
    // A skip runs on past its bound, and so does a search, and this bound is tight.
    const vec2 OVERRUN_STRIDES = vec2(6.0, 2.0);
    const float EMPTY_VOXELS = 0.4;  // so near an empty place, filtering leaves next to nothing
    const float DETAIL_FINENESS = 0.5;
    const float OPTICAL_STEP = 0.25;
    const float FINEST_STRIDE = 0.3;
    const float FINEST_PIXELS = 2.5;
    vec4 mapped = vec4(at.p.x, at.altitude, at.p.z, 1.0);
    vec3 voxel = vec3(dot(copy.to_voxels[0], mapped), dot(copy.to_voxels[1], mapped), dot(copy.to_voxels[2], mapped));
    float blur = at.blur / max_of(copy.spacing);
    if (level == COARSE) return coarse_copy(copy, voxel, blur);
    if (level == SOFT) return soft_copy(copy, voxel, blur);

    float stride = min(max(copy.stride * (1.0 - DETAIL_FINENESS * copy.detail), FINEST_PIXELS * at.blur),
                       copy.thickness / LEAST_STEPS);
    float empty = distance_to_matter(copy, voxel, level_for(copy, blur));
    if (level == BOUND) return medium_sample(0.0, max(empty - OVERRUN_STRIDES.x * stride, 0.0), stride);
    Voxel found = voxel_at(copy, voxel, level_for(copy, blur));
    float clearance = found.value > 0.0 ? -found.even : max(max(empty, found.even) - OVERRUN_STRIDES.y * stride, 0.0);

    float shortest = -max_of(-copy.spacing);
#if VOLUME_DETAIL
    if (found.value > 0.0) found.value = max(carved(copy, voxel, found.value, blur), 0.0);
#endif
    // Steps leap over thin matter's voxels. That is fair only if they are as long beside it as in it.
    const float TRACE = 1e-12;
    if (found.value <= 0.0 && found.even <= 0.0 && copy.stride > shortest) return medium_sample(TRACE, 0.0, stride);
    if (found.value <= 0.0) return medium_sample(0.0, max(clearance, EMPTY_VOXELS * shortest), stride);
    // Dense matter is opaque within a voxel, so the ramp at its surface needs shorter steps.
    stride = clamp(OPTICAL_STEP / (copy.extinction * copy.typical + 1e-9),
                   min(max(FINEST_STRIDE * stride, FINEST_PIXELS * at.blur), stride), stride);
    return medium_sample(copy.extinction * found.value,
                         min(clearance, -shortest * min(found.value / copy.typical, 1.0)), stride);
}

#if MANY_VOLUMES

MediumSample sample_copies(SamplePoint at, int level) {
    const float NEAR_VOXELS = 4.0;
    float outside;
    VolumeCell cell = volume_cell_at(ground_cell_at(volume_grid, at.p.xz, outside));
    float clearance = length(vec2(cell.to_others, outside));
    // A skip's strides must not carry it into one of the others.
    MediumSample sum = medium_sample(0.0, 0.5 * clearance, min(longest_volume_stride, 0.08 * clearance));
    float evenness = NEVER;
    vec2 ceiling = vec2(0.0, 0.5 * clearance);
    for (uvec2 left = cell.copies; left != uvec2(0u);) {
        int index = left.x != 0u ? findLSB(left.x) : 32 + findLSB(left.y);
        left &= left - (left.x != 0u ? uvec2(1u, 0u) : uvec2(0u, 1u));
        MediumSample found = sample_copy(copies[index], at, level);
        sum.extinction += found.extinction;
        sum.body.albedo_excess += found.extinction * copies[index].albedo_excess;
        sum.clearance = min(sum.clearance, found.clearance);
        sum.stride = min(sum.stride, found.stride);
        evenness = min(evenness, abs(found.clearance));
        bool is_near = found.clearance < NEAR_VOXELS * max_of(copies[index].spacing);
        ceiling =
            is_near ? ceiling + vec2(copies[index].extinction, 0.0) : vec2(ceiling.x, min(ceiling.y, found.clearance));
    }
    if (level == FULL) sum.clearance = max(sum.clearance, -evenness);
    sum.ceiling = ceiling;
    sum.body.albedo_excess /= sum.extinction + 1e-20;
    return sum;
}
#else
VolumeCopy only_copy = copies[0];

MediumSample sample_copies(SamplePoint at, int level) { return sample_copy(only_copy, at, level); }
#endif

MediumSample volume_medium(int index, SamplePoint at, int level) {
    MediumSample found = sample_copies(at, level);
    found.body.extinction = found.extinction = min(found.extinction, MOST_EXTINCTION);
    return found;
}
