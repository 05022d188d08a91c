#include "render/fog/froxel_light.hpp"

#include <glm/common.hpp>

namespace virga {
namespace {

/// The newest sample's share is never less than one in this many.
constexpr int longest_history = 7;

}  // namespace

void FroxelLight::update(gl::PassRunner& runner, const Frame& frame, const SkyInputs& sky,
                         const DistanceInputs& distance, const LightReads& lights, bool props_changed) {
    const Fog& fog = frame.scene.fog;
    inputs_ = {};

    const float kept = props_changed ? 0 : static_cast<float>(frames_in_history_) * frame.history_trust;
    frames_in_history_ = std::min(static_cast<int>(std::lround(kept)) + 1, longest_history - 1);
    gl::Pass pass{.name = "fog.visibility",
                  .shader = "fog/visibility.comp",
                  .reads = {&frame.inputs, &inputs_, &sky, &distance, &lights.clouds, &lights.terrain, &lights.props,
                            &lights.clusters},
                  .values = {{"history_weight", kept / (kept + 1)}, {"jitters", fog.filters.jitter}},
                  .defines = {{"REPROJECTION", frame.realtime && fog.filters.reprojection}},
                  .writes = {{"visibility"}},
                  .by_column = true};
    inputs_.values["froxel_visibility"] = &light(runner, frame, pass, visibility_);
    if (frame.scene.lamps.empty() || !fog.enabled) return;

    // This history is light, so it is no use once the pre-exposure has changed.
    if (std::exchange(pre_exposure_cd_m2_, frame.lighting.pre_exposure_cd_m2) != frame.lighting.pre_exposure_cd_m2)
        pass.values["history_weight"] = 0.0F;
    pass.name = "fog.lamps";
    pass.shader = "fog/lamp_light.comp";
    pass.writes = {{"lamp_light"}};
    inputs_.values["froxel_lamp_light"] = &light(runner, frame, pass, lamps_);
}

void FroxelLight::shade_haze(gl::PassRunner& runner, const Frame& frame, const SkyInputs& sky,
                             const CloudShadeInputs& clouds, const gl::Texture& noise) {
    // From high up, a slice spans the whole haze, and its patches would show as blocks.
    const float patchiness = frame.scene.atmosphere.patchiness *
                             (1 - glm::smoothstep(8e3F, 20e3F, static_cast<float>(frame.view.position.y)));
    inputs_.values["haze_shading"] =
        &haze_shading_.resize(glm::ivec3(glm::ivec2(froxel_grid(frame)), haze_slices(frame.scene)));
    runner.run(
        {.name = "sky.haze",
         .shader = "fog/haze.comp",
         .reads = {&frame.inputs, &inputs_, &sky, &clouds},
         .values = {{"haze_noise", &noise},
                    {"haze_patchiness", patchiness},
                    {"haze_noise_origin",
                     glm::vec2(glm::fract((frame.view.ground_position() - frame.drift.surface_m) / haze_tile_m))}},
         .defines = {{"PATCHY", frame.scene.atmosphere.patchiness > 0}},
         .writes = {{"shading", &haze_shading_}},
         .by_column = true});
}

const gl::Texture& FroxelLight::light(gl::PassRunner& runner, const Frame& frame, gl::Pass pass, Volume& volume) {
    volume.filtered.flip(froxel_grid(frame));
    pass.values["history"] = &volume.filtered.previous();
    pass.writes.front().texture = &volume.filtered.current();
    runner.run(pass);
    if (!frame.scene.fog.filters.gaussian) return volume.filtered.current();

    runner.run({.name = "fog.gaussian",
                .shader = "fog/gaussian.comp",
                .values = {{"source", &volume.filtered.current()}},
                .writes = {{"blurred", &volume.blurred.resize(froxel_grid(frame))}}});
    return volume.blurred;
}

}  // namespace virga
