#pragma once

#include "render/clouds/density/media_set.hpp"
#include "render/gl/passes/pass_runner.hpp"

namespace virga {

/// A box of cubic voxels in the scene.
struct VoxelBox {
    glm::dvec3 corner{0};  ///< Its least east, altitude and south.
    double voxel_m = 1;
    glm::ivec3 size{0};
};

/// Samples into `scratch`, which is any R32F texture, each stratum that comes near the box, and calls `use` after each.
void voxelize_strata(gl::PassRunner& runner, const Frame& frame, std::span<const MediaSet> strata, const VoxelBox& box,
                     gl::Texture& scratch, const std::function<void()>& use);

/// Has the programs for that compiled ahead.
void expect_voxelizing(gl::PassRunner& runner, const Frame& frame, std::span<const MediaSet> strata);

/// The mean extinction per metre in each voxel, east fastest and then up; or nothing, if no medium comes near the box.
/// It waits for the GPU.
std::vector<float> voxelize(gl::PassRunner& runner, const Frame& frame, std::span<const MediaSet> strata,
                            const VoxelBox& box, gl::Texture& scratch);

}  // namespace virga
