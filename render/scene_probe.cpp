#include "render/scene_probe.hpp"

#include <algorithm>

namespace virga {

float SceneProbe::ground_altitude(const Scene& scene, glm::vec2 place) {
    return pipeline_->shared.terrain.altitude_at(pipeline_->runner, scene.terrain, place);
}

std::vector<float> SceneProbe::cloud_voxels(Shot shot, const VoxelBox& box) {
    shot = pipeline_->as_drawn(std::move(shot));
    realtime_->forget_history();
    ++pipeline_->frames_begun;
    const Frame frame = pipeline_->bound_frame_of(shot);
    CloudField& clouds = pipeline_->shared.clouds;
    clouds.update_media(pipeline_->runner, frame);
    return voxelize(pipeline_->runner, frame, clouds.strata(), box, voxels_);
}

glm::vec3 SceneProbe::key_illuminance_lx(const Shot& shot) {
    const Shot drawn = pipeline_->as_drawn(shot);
    const Frame frame = pipeline_->bound_frame_of(drawn);
    gl::Texture result({"key light", GL_RGBA32F});
    pipeline_->runner.run({.name = "sky.key_light",
                           .shader = "sky/key_at_camera.frag",
                           .reads = {&frame.inputs, &pipeline_->shared.sky.inputs()},
                           .writes = {{"illuminance", &result.resize(glm::ivec2(1))}}});
    return result.download().front() * frame.lighting.pre_exposure_cd_m2;
}

void SceneProbe::note_sightings() {
    constexpr int pixels_per_texel = 3;
    const gl::Texture& distances = pipeline_->view.world().distances();
    pipeline_->runner.run(
        {.name = "composite.sightings",
         .shader = "composite/sightings.frag",
         .reads = {&pipeline_->view.clouds()},
         .values = {{"scene_distance", &distances}},
         .writes = {{"sighting", &sightings_.resize(divide_up(distances.size(), pixels_per_texel))}}});
}

std::optional<Sighting> SceneProbe::sighting(glm::vec2 uv) const {
    constexpr float sky_beyond_m = 1e8F;
    if (sightings_.id() == 0) return std::nullopt;
    const glm::vec4 texel = sightings_.download_at(uv);
    return texel.r < sky_beyond_m ? std::optional(Sighting{texel.r, texel.g > 0}) : std::nullopt;
}

const Weather* SceneProbe::weather(std::size_t layer) const {
    const std::vector<bool>& visible = pipeline_->visible_layers;
    if (layer >= visible.size() || !visible[layer]) return nullptr;
    const auto drawn_before = std::count(visible.begin(), visible.begin() + static_cast<int>(layer), true);
    return pipeline_->shared.clouds.weather(static_cast<std::size_t>(drawn_before));
}

}  // namespace virga
