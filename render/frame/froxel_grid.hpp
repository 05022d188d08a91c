// Froxels are the cells of a grid that is aligned with the view's frustum. Fog, haze and the clustered lights share
// it.
#pragma once

#include <algorithm>
#include <cmath>

#include "render/frame/frame.hpp"

namespace virga {

/// The froxel grid's depth coordinate at `fog.range`.
// Shared with GLSL.
inline constexpr float range_depth = 0.625F;

/// How the froxel grid's depth coordinate maps to distance; see frame/froxel_grid.glsl.
// Shared with GLSL.
struct Slicing {
    float range = 0;
    float growth = 0;       ///< The natural log of the ratio between the last and the first slice within the range.
    float tail_growth = 0;  ///< The natural log of the ratio between the farthest distance and the range.

    static Slicing of(const Fog& fog, double camera_altitude) {
        constexpr float most_growth = 7;
        constexpr float least_growth = 0.05F;
        const auto last_slice_m = static_cast<float>(std::max(250e3, 5 * camera_altitude));
        return {fog.range, std::lerp(most_growth, least_growth, fog.slice_uniformity),
                std::log(last_slice_m / fog.range)};
    }

    [[nodiscard]] float distance_to_depth(float distance) const {
        const float x = distance / range;
        return x < 1 ? range_depth * std::log1p(x * std::expm1(growth)) / growth
                     : std::min(range_depth + (1 - range_depth) * std::log(x) / tail_growth, 1.0F);
    }

    [[nodiscard]] float depth_to_distance(float depth) const {
        return range * (depth < range_depth ? std::expm1(growth * depth / range_depth) / std::expm1(growth)
                                            : std::exp(tail_growth * (depth - range_depth) / (1 - range_depth)));
    }
};

// Shared with GLSL.
struct FroxelUniforms {
    Slicing slicing;
    glm::vec3 froxel_grid;  ///< Its size.
};

inline int froxel_pixels(const Scene& scene) {
    return std::max(static_cast<int>(std::lround(static_cast<float>(scene.quality.froxel_size) / scene.fog.sharpness)),
                    2);
}

/// Whether the fog may show more than a smooth veil: the edge of a shadow, a volume or a beam.
inline bool fog_has_detail(const Scene& scene) {
    constexpr float plain_mean_free_path_m = 12000;
    const Fog& fog = scene.fog;
    const bool has_constant_fog =
        fog.constant_mean_free_path > 0 && fog.constant_mean_free_path < plain_mean_free_path_m;
    return fog.mean_free_path < plain_mean_free_path_m || has_constant_fog || !fog.volumes.empty() ||
           !scene.lamps.empty() || !scene.props.empty() || !scene.models.empty();
}

/// Such fog has a visible top, which is worth placing exactly within a slice, and may hide the land altogether.
inline bool is_dense(const Fog& fog) {
    constexpr float dense_mean_free_path_m = 3000;
    return fog.mean_free_path < dense_mean_free_path_m;
}

/// Air is thin, so half the slices serve it, and a plain fog too.
inline int haze_slices(const Scene& scene) {
    return scene.quality.froxel_slices / 2;
}

inline glm::ivec3 froxel_grid(const Frame& frame) {
    const Scene& scene = frame.scene;
    return {divide_up(frame.view.size, froxel_pixels(scene)),
            fog_has_detail(scene) ? scene.quality.froxel_slices : haze_slices(scene)};
}

}  // namespace virga
