#include "render/clouds/temporal/volume_motion.hpp"

#include <glm/matrix.hpp>

#include "render/assets/voxel_grid.hpp"
#include "render/scene/orientation.hpp"

namespace virga {
namespace {

/// It leaves out the file's own transform, which may differ from one of a sequence to the next with no motion.
glm::dmat4 placement_of(const CloudVolume& volume) {
    glm::dmat4 placement(glm::dmat3(basis_from(volume.rotation.x, volume.rotation.y, volume.rotation.z)) *
                         double{volume.scale});
    placement[3] = glm::dvec4(volume.position, 1);
    return placement;
}

}  // namespace

const gl::Texture* VolumeMotion::update(gl::PassRunner& runner, const Frame& frame, const gl::Texture& marched_depth) {
    std::vector<Bounds> bounds;
    const std::vector<glm::dmat4> before = std::exchange(placements_, {});
    for (const CloudVolume& volume : frame.scene.clouds.volumes) {
        const VoxelGrid* const voxels = frame.assets.voxels_of(volume);
        if (voxels == nullptr) continue;
        placements_.push_back(placement_of(volume));
        bounds.push_back(bounds_in_scene(volume, *voxels));
    }
    gl::Pass pass{
        .name = "clouds.neighbourhood", .shader = "clouds/temporal/volume_motion.frag", .reads = {&frame.inputs}};
    if (!placements_.empty()) runner.expect(pass);
    if (frame.history.trust == 0 || before.size() != placements_.size() || before == placements_) return nullptr;

    glsl::MovedVolumeUniforms uniforms{.volume_count = static_cast<int>(bounds.size())};
    for (std::size_t i = 0; i < bounds.size(); ++i) {
        const glm::dmat4 back = before[i] * glm::inverse(placements_[i]) - glm::dmat4(1);
        const glm::dvec3 centre = (bounds[i].low + bounds[i].high) / 2.0;
        uniforms.moved_volumes.at(i) = {glm::mat3(back), back * glm::dvec4(centre, 1), frame.view.to_local(centre),
                                        bounds[i].size() / 2.0};
    }
    pass.values = {gl::block(uniforms), {"marched_depth", &marched_depth}};
    pass.writes = {{"way_back", &ways_back_.resize(glm::ivec2(marched_depth.size()))}};
    runner.run(pass);
    return &ways_back_;
}

}  // namespace virga
