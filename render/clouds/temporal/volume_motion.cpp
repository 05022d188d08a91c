#include "render/clouds/temporal/volume_motion.hpp"

#include <glm/ext/matrix_transform.hpp>
#include <glm/matrix.hpp>
#include <numeric>

#include "render/clouds/growth/outline.hpp"
#include "render/scene/orientation.hpp"
#include "render/scene/placed_cloud.hpp"

namespace virga {
namespace {

glm::dmat4 placement_of(glm::dvec3 position, glm::vec3 rotation, glm::dvec3 scale) {
    return glm::scale(glm::translate(glm::dmat4(1), position) * glm::dmat4(basis_from(rotation)), scale);
}

}  // namespace

std::vector<VolumeMotion::Body> VolumeMotion::bodies_in(const Frame& frame) {
    // Lobes stand out of an outline by about this share of its scale.
    constexpr float lobes_reach = 0.1F;
    std::vector<Body> bodies;
    // It leaves out a file's own transform, which may differ from one of a sequence to the next with no motion.
    for (const CloudVolume& volume : frame.scene.clouds.volumes) {
        if (const VoxelGrid* const voxels = frame.assets.voxels_of(volume))
            bodies.push_back({placement_of(volume.position, volume.rotation, glm::dvec3(volume.scale)),
                              bounds_in_scene(volume, *voxels)});
    }
    // The march already knows of a wind that carries them all.
    const glm::dvec3 together = carried_together_m(frame.scene, frame.drift);
    for (const PlacedCloud& placed : frame.scene.clouds.placed) {
        if (!placed.is_cloud()) continue;
        const Outline outline = Outline::of(placed, nullptr);
        const Box box = outline.bounds().widened(lobes_reach * outline.scale_m);
        const glm::dvec3 carried = carried_m(placed, frame.scene, frame.drift);
        const glm::dmat4 upright =
            placement_of(glm::dvec3(placed.position) + carried, {placed.rotation.x, 0, 0}, glm::dvec3(1));
        bodies.push_back(
            {placement_of(glm::dvec3(placed.position) + (carried - together), placed.rotation, placed.size),
             Bounds{box.low, box.high}.transformed(upright)});
    }
    return bodies;
}

const gl::Texture* VolumeMotion::update(gl::PassRunner& runner, const Frame& frame, const CloudMarch& rays) {
    const std::vector<Body> before = std::exchange(bodies_, bodies_in(frame));
    gl::Pass pass{
        .name = "clouds.neighbourhood", .shader = "clouds/temporal/volume_motion.frag", .reads = {&frame.inputs}};
    if (!bodies_.empty()) runner.expect(pass);
    if (frame.history.trust == 0 || before.size() != bodies_.size() ||
        std::ranges::equal(before, bodies_, {}, &Body::placement, &Body::placement))
        return nullptr;

    // If there are too many, those that have moved come first, and of them the nearest.
    std::vector<std::size_t> order(bodies_.size());
    std::iota(order.begin(), order.end(), std::size_t{0});
    std::ranges::sort(order, {}, [&](std::size_t i) {
        return std::pair(before[i].placement == bodies_[i].placement,
                         glm::distance(bodies_[i].bounds.centre(), frame.view.position));
    });
    order.resize(std::min(order.size(), max_cloud_volumes));
    glsl::MovedVolumeUniforms uniforms;
    for (const std::size_t i : order) {
        const auto& [placement, bounds] = bodies_[i];
        const glm::dmat4 back = before[i].placement * glm::inverse(placement) - glm::dmat4(1);
        uniforms.moved_volumes.at(static_cast<std::size_t>(uniforms.volume_count++)) = {
            glm::mat3(back), back * glm::dvec4(bounds.centre(), 1), frame.view.to_local(bounds.centre()),
            bounds.size() / 2.0};
    }
    pass.values = {gl::block(uniforms), {"marched_depth", &rays.depth()}, {"marched_light", &rays.light()}};
    pass.writes = {{"way_back", &ways_back_.resize(glm::ivec2(rays.depth().size()))}};
    runner.run(pass);
    return &ways_back_;
}

}  // namespace virga
