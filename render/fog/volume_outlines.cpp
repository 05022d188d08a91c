#include "render/fog/volume_outlines.hpp"

#include <algorithm>

namespace virga {

void VolumeOutlines::ask_of(gl::Pass& integration, glm::ivec3 size) {
    integration.writes.push_back({"height_fog_layer", &height_fog_.resize(size)});
    integration.writes.push_back({"volume_layer", &volumes_.resize(size)});
    integration.writes.push_back({"volume_depths", &depths_.resize(size)});
}

void VolumeOutlines::draw(gl::PassRunner& runner, const Frame& frame, const std::vector<const gl::Inputs*>& reads) {
    runner.run({.name = "fog.outlines",
                .shader = "fog/outline_tiles.frag",
                .reads = reads,
                .writes = {{"kind", &tiles_.resize(divide_up(frame.view.size, gl::tile_side))}}});
    const auto clears = [](const FogVolume& volume) { return volume.blend != FogBlend::add; };
    runner.run(
        {.name = "fog.outlines",
         .shader = "fog/outlines.frag",
         .vertex_shader = "frame/view_rays.vert",
         .reads = reads,
         .values = {{"height_fog_layer", &height_fog_}, {"volume_layer", &volumes_}, {"volume_depths", &depths_}},
         .defines = {{"CLEARING_VOLUMES", std::ranges::any_of(frame.scene.fog.volumes, clears)}},
         .writes = {{"fog_pixel", &fog_.resize(frame.view.size), glm::vec4(-1)}},
         .tiles = tiles()});
}

}  // namespace virga
