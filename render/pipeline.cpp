#include "render/pipeline.hpp"

#include <algorithm>
#include <glm/common.hpp>

#include "render/assets/drawn_scene.hpp"
#include "render/clouds/growth/scatter.hpp"

namespace virga {

void Pipeline::update_shared(Frame& frame) {
    ++frames_begun;
    pre_exposure_cd_m2 = frame.lighting.pre_exposure_cd_m2;
    frame.inputs = frame_inputs(frame, blue_noise);
    shared.update(runner, frame);
}

void Pipeline::prepare(Frame& frame) {
    update_shared(frame);
    view.prepare(runner, frame, shared);
}

void Pipeline::trace(const Frame& frame, int paths, int seed, int lookups) {
    // Enough to amortise a dispatch, and too few to stall a desktop.
    constexpr int most_lookups_per_pixel = 1024;
    const int per_pixel = std::clamp(lookups / (frame.view.size.x * frame.view.size.y), 1, most_lookups_per_pixel);
    tracer.advance(runner, frame, shared.clouds.all_media(), shared.clouds.shade(), shared.terrain.inputs(),
                   view.air(shared), {paths, seed, per_pixel});
}

void Pipeline::finish(const Frame& frame) {
    if (frame.wanted.comparison != Comparison::realtime_only && !shared.clouds.empty())
        tracer.resolve(runner, frame, view.air(shared));
    std::vector<Sprite> sprites = celestial_bodies.update(runner, frame);
    sprites.push_back(bolt.update(shared.clouds.bolt()));
    sprites.push_back(far_bulbs.update(frame));
    const ReflectionInputs reflected = reflection.draw(runner, frame, shared, celestial_bodies.inputs(), blue_noise);
    view.draw(runner, frame, shared, {reflected, tracer.inputs(), celestial_bodies.inputs(), std::move(sprites)});
}

Shot Pipeline::as_drawn(Shot shot) {
    Scene& scene = shot.scene;
    visible_layers.clear();
    for (const CloudLayer& layer : scene.clouds.layers) visible_layers.push_back(layer.visible);
    remove_hidden(scene, shot.drift, shot.assets);
    scatter_clouds(scene.clouds.placed);
    for (Model& model : scene.models) {
        if (model.on_ground)
            model.position.y += shared.terrain.altitude_at(runner, shot.land(), {model.position.x, model.position.z});
    }
    add_model_lamps(scene, shot.assets, shot.drift.time);
    std::ranges::stable_sort(scene.fog.volumes, {}, &FogVolume::priority);
    return shot;
}

Frame Pipeline::frame_of(const Shot& shot) {
    const View whole = shot.whole_view();
    const View view = shot.tile ? whole.window(*shot.tile) : whole;
    return {.scene = shot.scene,
            .assets = shot.assets,
            .lighting = shot.lighting(),
            .view = view,
            .drift = shot.drift,
            .history = {view, shot.drift},
            .wanted = {shot.view, shot.comparison, shot.framed, shot.keeps_layers},
            .streaks = shot.streaks};
}

Frame Pipeline::bound_frame_of(const Shot& shot) const {
    Frame frame = frame_of(shot);
    frame.inputs = frame_inputs(frame, blue_noise);
    return frame;
}

glm::vec2 pixel_jitter(int index) {
    return glm::fract(0.5 + static_cast<double>(index) * glm::dvec2(0.7548776662, 0.5698402910)) - 0.5;
}

glm::vec2 paired_pixel_jitter(int index) {
    return pixel_jitter(index / 2 + 1) * (index % 2 == 0 ? 1.0F : -1.0F);
}

}  // namespace virga
