#include "render/fog/beam_roots.hpp"

#include "render/lamps/beam_root.hpp"

namespace virga {

const gl::Texture* BeamRoots::draw(gl::PassRunner& runner, const Frame& frame, const DistanceInputs& distance,
                                   const LightReads& lights, const FogInputs& fog, const CloudPictureInputs& clouds) {
    if (!draws_beam_roots(frame) ||
        (frame.wanted.view != DebugView::beauty && frame.wanted.view != DebugView::fog_light))
        return nullptr;
    std::vector<glm::vec4> rectangles;
    rectangles.reserve(frame.scene.lamps.size());
    for (const Lamp& lamp : frame.scene.lamps) rectangles.push_back(root_rectangle(lamp, frame));
    const int count = static_cast<int>(rectangles.size());
    rectangles_.resize(glm::ivec2(count, 1)).upload(GL_RGBA, GL_FLOAT, std::as_bytes(std::span(rectangles)));
    runner.run({.name = "fog.beam_roots",
                .shader = "fog/beam_root.frag",
                .reads = {&frame.inputs, &distance, &lights.clusters, &lights.props, &fog, &clouds},
                .values = {{"rectangles", &rectangles_}},
                .writes = {{"added", &light_.resize(frame.view.size)}},
                .blend = gl::Blend::under,
                .geometry = gl::Geometry{.shader = "fog/beam_root.vert",
                                         .vertices = 6,
                                         .instances = count,
                                         .viewport = {0, 0, frame.view.size},
                                         .clears = true}});
    return &light_;
}

}  // namespace virga
