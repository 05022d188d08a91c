#include "render/composite/translucent_layers.hpp"

namespace virga {

const gl::Texture* TranslucentLayers::draw(gl::PassRunner& runner, const Frame& frame, GBuffer& gbuffer,
                                           const Props& props, const Reads& reads) {
    constexpr int realtime_layers = 4;
    constexpr int final_layers = 8;
    if (!props.models().has_translucent_parts() || frame.wanted.view != DebugView::beauty ||
        frame.wanted.comparison == Comparison::error_map)
        return nullptr;

    const auto& [air, lights, fog, clouds, precipitation] = reads;
    const glm::ivec2 size = frame.view.size;
    // A layer has a distance of its own, and takes the sky's occlusion from what is behind it.
    gl::Inputs distance = air.distance;
    for (int index = 0; index < (frame.realtime ? realtime_layers : final_layers); ++index) {
        const gl::Texture& layer = gbuffer.peel_layer(runner, frame, props, air.distance, index);
        distance.values["scene_distance"] = &layer;
        runner.run({.name = "world.translucent",
                    .shader = "world/prop.frag",
                    .vertex_shader = "frame/view_rays.vert",
                    .reads = {&frame.inputs, &air.sky, &air.froxels, &lights.clouds, &lights.terrain, &lights.props,
                              &lights.clusters, &gbuffer.inputs(), &precipitation, &distance},
                    .writes = {{"radiance", &radiance_.resize(size)}},
                    .mask = gbuffer.layer_mask()});
        // The first layer is not masked, and so clears the rest of the target.
        runner.run({.name = "world.translucent",
                    .shader = "composite/translucent.frag",
                    .reads = {&frame.inputs, &fog, &clouds},
                    .values = {{"layer", &layer}, {"layer_radiance", &radiance_}},
                    .writes = {{"blended", &blended_.resize(size)}},
                    .mask = index == 0 ? gl::Mask{} : gbuffer.layer_mask(),
                    .blend = index == 0 ? gl::Blend::none : gl::Blend::under});
    }
    return &blended_;
}

}  // namespace virga
