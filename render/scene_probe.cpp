#include "render/scene_probe.hpp"

#include <algorithm>

namespace virga {

float SceneProbe::ground_altitude(const Land& land, glm::vec2 place) {
    return pipeline_->shared.terrain.altitude_at(pipeline_->runner, land, place);
}

Frame SceneProbe::update_media(Shot& shot) {
    shot = pipeline_->as_drawn(std::move(shot));
    realtime_->forget_history();
    ++pipeline_->frames_begun;
    Frame frame = pipeline_->bound_frame_of(shot);
    SharedResources& shared = pipeline_->shared;
    shared.terrain.update(pipeline_->runner, frame);
    shared.clouds.update_media(pipeline_->runner, frame, shared.terrain.inputs());
    return frame;
}

std::vector<float> SceneProbe::cloud_voxels(Shot shot, const VoxelBox& box) {
    const Frame frame = update_media(shot);
    return voxelize(pipeline_->runner, frame, pipeline_->shared.clouds.strata(), box, voxels_);
}

const gl::Texture& SceneProbe::ground_shadow(Shot shot, const Tile& tile, double extent_m, int sample) {
    const Frame frame = update_media(shot);
    const CloudField& clouds = pipeline_->shared.clouds;
    shadow_.resize(tile.size);
    if (clouds.empty()) {
        const std::vector texels(static_cast<std::size_t>(tile.size.x) * static_cast<std::size_t>(tile.size.y),
                                 glm::vec4(frame.lighting.key.direction.y > 0 ? 1 : 0));
        shadow_.upload(GL_RGBA, GL_FLOAT, std::as_bytes(std::span(texels)));
        return shadow_;
    }
    const double pixel_m = extent_m / shot.size.x;
    const glm::dvec2 east_and_north =
        (glm::dvec2(tile.origin) + glm::dvec2(0.5F + pixel_jitter(sample))) * pixel_m - extent_m / 2;
    pipeline_->runner.run({.name = "clouds.ground_shadow",
                           .shader = "clouds/shadow/ground_shadow.frag",
                           .reads = {&frame.inputs, &clouds.all_media()},
                           .values = {{"corner", glm::vec2(east_and_north.x, -east_and_north.y)},
                                      {"pixel_m", static_cast<float>(pixel_m)},
                                      {"sample_index", sample}},
                           .writes = {{"passed", &shadow_}},
                           .blend = sample == 0 ? gl::Blend::none : gl::Blend::mix,
                           .mix_weight = 1 / static_cast<float>(sample + 1),
                           .is_heavy = true});
    return shadow_;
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
