#include "render/fog/volume_outlines.hpp"

#include <algorithm>

#include "render/frame/froxel_grid.hpp"
#include "render/scene/orientation.hpp"

namespace virga {
namespace {

/// Whether any of its edges is too sharp for the froxels round its middle.
bool is_sharper_than_froxels(const FogVolume& volume, const Frame& frame) {
    constexpr float least_froxels = 2;
    constexpr float least_slices = 0.6F;
    const glm::vec3 offset = volume.position - glm::vec3(frame.view.position);
    // The camera may be at its middle, and far from its edges.
    const float range = std::max(glm::length(offset), std::min({volume.size.x, volume.size.y, volume.size.z}) / 2);
    const Slicing slicing = Slicing::of(frame.scene.fog, frame.view.position.y);
    const float slice_m =
        slicing.depth_to_distance(slicing.distance_to_depth(range) + 1 / static_cast<float>(froxel_grid(frame).z)) -
        range;
    const float width_m = range * frame.view.for_shaders().pixel_angle * static_cast<float>(froxel_pixels(frame.scene));
    const glm::vec3 along = glm::abs(offset * basis_from(volume.rotation)) / range;
    return glm::any(glm::lessThan(volume.edge_fade * volume.size / 2.0F,
                                  glm::max(least_slices * slice_m * along, least_froxels * width_m)));
}

}  // namespace

std::vector<bool> volumes_to_outline(const Frame& frame) {
    std::vector<bool> outlined;
    // An outlined clearing is cut out of all that the froxels hold, so what it does not clear must be outlined too.
    bool follows_clearing = false;
    for (const FogVolume& volume : frame.scene.fog.volumes) {
        outlined.push_back(follows_clearing || is_sharper_than_froxels(volume, frame));
        follows_clearing = follows_clearing || (outlined.back() && volume.blend != FogBlend::add);
    }
    return outlined;
}

void VolumeOutlines::ask_of(gl::Pass& integration, glm::ivec3 size) {
    integration.writes.push_back({"base_layer", &base_.resize(size)});
    integration.writes.push_back({"volume_layer", &volumes_.resize(size)});
    integration.writes.push_back({"volume_depths", &depths_.resize(size)});
}

void VolumeOutlines::draw(gl::PassRunner& runner, const Frame& frame, const std::vector<const gl::Inputs*>& reads,
                          bool is_needed) {
    const auto clears = [](const FogVolume& volume) { return volume.blend != FogBlend::add; };
    gl::Pass classify{.name = "fog.outlines", .shader = "fog/outline_tiles.frag", .reads = reads};
    gl::Pass outline{.name = "fog.outlines",
                     .shader = "fog/outlines.frag",
                     .vertex_shader = "frame/view_rays.vert",
                     .reads = reads,
                     .values = {{"base_layer", &base_}, {"volume_layer", &volumes_}, {"volume_depths", &depths_}},
                     .defines = {{"CLEARING_VOLUMES", std::ranges::any_of(frame.scene.fog.volumes, clears)}},
                     .tiles = tiles()};
    if (!is_needed) {
        runner.expect(classify);
        return runner.expect(outline);
    }
    classify.writes = {{"kind", &tiles_.resize(divide_up(frame.view.size, gl::tile_side))}};
    runner.run(classify);
    outline.writes = {{"fog_pixel", &fog_.resize(frame.view.size), glm::vec4(-1)}};
    runner.run(outline);
}

}  // namespace virga
