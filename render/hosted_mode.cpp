#include "render/hosted_mode.hpp"

namespace virga {

const Frame& HostedMode::begin(Shot shot, float shadow_width_m) {
    // The picture must line up with the host's depth, pixel for pixel.
    shot.scene.quality.render_scale = 1;
    shot.is_jittered = false;
    const Frame& frame = realtime_->begin(std::move(shot), 0);
    const SharedResources& shared = pipeline_->shared;
    light_.update(pipeline_->runner, frame, {shared.sky.inputs(), shared.terrain.inputs(), shared.clouds.shade()},
                  shadow_width_m);
    return frame;
}

void HostedMode::finish(const Frame& frame, const Textures& textures, const DepthTerms& depth, float white_cd_m2) {
    HostInputs host;
    if (textures.depth != nullptr)
        host.inputs = {
            {{"host_depth", textures.depth}, {"host_depth_terms", depth.terms}, {"host_far_depth", depth.far_depth}},
            {{"HOST_DEPTH", 1}}};
    realtime_->draw_linear(host);

    ViewRenderer& view = pipeline_->view;
    const AirReads air = view.air(pipeline_->shared);
    const auto hand_over = [&](gl::Texture* target, bool is_transmittance, gl::Blend blend) {
        if (target == nullptr) return;
        pipeline_->runner.run({.name = "post.hand_over",
                               .shader = "composite/hand_over.frag",
                               .reads = {&frame.inputs, &air.sky, &air.froxels, &air.distance},
                               .values = {{"picture", &view.composite().linear()},
                                          {"surface_kinds", &view.world().kinds()},
                                          {"gain", frame.lighting.pre_exposure_cd_m2 / white_cd_m2}},
                               .defines = {{"TRANSMITTANCE", is_transmittance}},
                               .writes = {{"result", target}},
                               .blend = blend});
    };
    if (host.is_given()) hand_over(textures.color, true, gl::Blend::multiply);
    hand_over(textures.color, false, host.is_given() ? gl::Blend::over : gl::Blend::none);
    hand_over(textures.light, false, gl::Blend::none);
    hand_over(textures.transmittance, true, gl::Blend::none);
}

}  // namespace virga
