#include "render/fog/froxel_light.hpp"

#include <algorithm>
#include <glm/common.hpp>

namespace virga {
namespace {

/// How many frames the history may hold. The more there are the stiller a shaft is, but the more it lags behind a
/// moving shadow, and the more it is blurred by resampling.
float longest_history(const Frame& frame, bool props_changed) {
    constexpr float shortest = 6;
    constexpr float while_camera_moves = 16;
    constexpr float at_rest = 48;
    constexpr double most_lag_s = 0.5;
    if (props_changed) return shortest;
    const auto in_that_time =
        static_cast<float>(most_lag_s / (std::abs(frame.drift.time - frame.history.drift.time) + 1e-6));
    const bool is_still =
        frame.view.position == frame.history.view.position && frame.view.basis == frame.history.view.basis;
    return std::clamp(in_that_time, shortest,
                      std::lerp(is_still ? at_rest : while_camera_moves, shortest, std::sqrt(frame.edits.pace)));
}

/// Shafts swing with the sun, and may lag behind it by only a few refreshes of the shadow maps.
float longest_key_history(const Frame& frame) {
    constexpr float most_lag_refreshes = 3;
    return most_lag_refreshes / (frame.light_refresh.lags + 1e-6F);
}

/// The first of the fog's sharpness goes to its density and its lamps. Fine shafts have a pass of their own.
glm::ivec3 shadow_grid(const Frame& frame) {
    const int own = froxel_pixels(frame.scene);
    const int pixels = std::clamp(frame.scene.quality.froxel_size, own, own * 3 / 2);
    return {divide_up(frame.view.size, pixels), froxel_grid(frame).z};
}

}  // namespace

void FroxelLight::update(gl::PassRunner& runner, const Frame& frame, const SkyInputs& sky,
                         const DistanceInputs& distance, const LightReads& lights, bool props_changed) {
    const Fog& fog = frame.scene.fog;
    inputs_ = {};

    const float kept =
        frame.history.trust > 0 ? std::min(frames_in_history_, longest_history(frame, props_changed)) : 0;
    if (frame.realtime) frames_in_history_ = kept + 1;
    const float key_kept = std::min(kept, longest_key_history(frame));
    gl::Pass pass{.name = "fog.visibility",
                  .shader = "fog/visibility.comp",
                  .reads = {&frame.inputs, &inputs_, &sky, &distance, &lights.clouds, &lights.terrain, &lights.props,
                            &lights.clusters},
                  .values = {{"history_weight", kept / (kept + 1)},
                             {"key_history_weight", key_kept / (key_kept + 1)},
                             {"prop_taps", frame.realtime && key_kept < 2 ? 3 : 1},
                             {"jitters", fog.filters.jitter}},
                  .defines = {{"REPROJECTION", frame.realtime && fog.filters.reprojection}},
                  .writes = {{"visibility"}},
                  .by_column = true};
    inputs_.values["froxel_visibility"] = &light(runner, frame, pass, visibility_, shadow_grid(frame));
    if (frame.scene.lamps.empty() || !fog.enabled) return;

    pass.name = "fog.lamps";
    pass.shader = "fog/lamp_light.comp";
    pass.writes = {{"lamp_light"}};
    inputs_.values["froxel_lamp_light"] = &light(runner, frame, pass, lamps_, froxel_grid(frame));
}

void FroxelLight::shade_haze(gl::PassRunner& runner, const Frame& frame, const SkyInputs& sky,
                             const CloudShadeInputs& clouds, const gl::Texture& noise) {
    // From high up, a slice spans the whole haze, and its patches would show as blocks.
    const float patchiness = frame.scene.atmosphere.patchiness *
                             (1 - glm::smoothstep(8e3F, 20e3F, static_cast<float>(frame.view.position.y)));
    // Air shows nothing that is finer than plain froxels, however sharp the fog's are.
    const int pixels = std::max(froxel_pixels(frame.scene), frame.scene.quality.froxel_size);
    inputs_.values["haze_shading"] =
        &haze_shading_.resize(glm::ivec3(divide_up(frame.view.size, pixels), haze_slices(frame.scene)));
    runner.run(
        {.name = "sky.haze",
         .shader = "fog/haze.comp",
         .reads = {&frame.inputs, &inputs_, &sky, &clouds},
         .values = {{"haze_noise", &noise},
                    {"haze_patchiness", patchiness},
                    {"haze_noise_lap", glm::vec3(frame.lap().surface_m / haze_tile_m, 0)},
                    {"haze_noise_origin",
                     glm::vec2(glm::fract((frame.view.ground_position() - frame.drift.surface_m) / haze_tile_m))}},
         .defines = {{"PATCHY", gl::Toggle{frame.scene.atmosphere.patchiness > 0}}},
         .writes = {{"shading", &haze_shading_}},
         .by_column = true});
}

const gl::Texture& FroxelLight::light(gl::PassRunner& runner, const Frame& frame, gl::Pass pass, Volume& volume,
                                      glm::ivec3 grid) {
    // A final picture takes the spare texture, so that real time can carry on after it.
    if (frame.realtime) volume.filtered.flip(grid);
    gl::Texture& result = (frame.realtime ? volume.filtered.current() : volume.filtered.previous()).resize(grid);
    if (frame.realtime) pass.values["history"] = &volume.filtered.previous();
    pass.writes.front().texture = &result;
    runner.run(pass);
    if (!frame.scene.fog.filters.gaussian) return result;

    runner.run({.name = "fog.gaussian",
                .shader = "fog/gaussian.comp",
                .values = {{"source", &result}},
                .writes = {{"blurred", &volume.blurred.resize(grid)}}});
    return volume.blurred;
}

}  // namespace virga
