#include "render/assets/drawn_scene.hpp"

#include <algorithm>

#include "render/scene/celestial.hpp"
#include "render/scene/orientation.hpp"

namespace virga {

void remove_hidden(Scene& scene, Drift& drift, const Assets& assets) {
    const auto is_hidden = [](const auto& item) { return !item.visible; };
    Clouds& clouds = scene.clouds;
    for (int layer = static_cast<int>(clouds.layers.size()) - 1; layer >= 0; --layer) {
        if (!is_hidden(*(clouds.layers.begin() + layer))) continue;
        clouds.layers.erase(clouds.layers.begin() + layer);
        std::shift_left(drift.layers_m.begin() + layer, drift.layers_m.end(), 1);
        std::shift_left(drift.lives.begin() + layer, drift.lives.end(), 1);
        std::shift_left(drift.first_directions.begin() + layer, drift.first_directions.end(), 1);
        for (PlacedCloud& placed : clouds.placed) {
            if (placed.is_cloud() && placed.species == Species::layer && placed.layer == layer) placed.visible = false;
            if (placed.layer > layer) --placed.layer;
        }
    }
    std::erase_if(clouds.placed, is_hidden);
    std::erase_if(clouds.volumes, is_hidden);
    std::erase_if(scene.fog.volumes, is_hidden);
    std::erase_if(scene.lamps, is_hidden);
    std::erase_if(scene.props, is_hidden);
    std::erase_if(scene.models, [&](const Model& model) { return !model.visible || !assets.data_of(model); });
}

glm::mat3 model_axes(const Model& model) {
    return basis_from(model.rotation) * model.scale;
}

void add_model_lamps(Scene& scene, const Assets& assets, double time) {
    // A light with no range ends where it gives as much as a crescent moon.
    constexpr float faintest_lx = 0.02F;
    constexpr float longest_range_m = 1e5F;
    for (const Model& model : scene.models) {
        const glm::mat3 axes = model_axes(model);
        const ModelData& data = *assets.data_of(model);
        const auto pose =
            data.lamps.empty() ? std::vector<glm::mat4x3>() : data.rig.pose(data.rig.moment_of(model, time));
        for (auto [lamp, bone] : data.lamps) {
            const glm::mat4x3 carried = bone ? pose.at(*bone) : glm::mat4x3(1);
            const SkyAngles aim = SkyAngles::of(axes * glm::mat3(carried) * direction_from(lamp.heading, lamp.pitch));
            lamp.position = model.position + axes * (carried * glm::vec4(lamp.position, 1));
            lamp.heading = aim.azimuth;
            lamp.pitch = aim.elevation;
            // A model that is scaled is lit as it was.
            lamp.intensity *= model.lights * model.scale * model.scale;
            lamp.range = lamp.range > 0 ? lamp.range * model.scale : std::sqrt(lamp.intensity / faintest_lx);
            lamp.range = std::min(lamp.range, longest_range_m);
            if (lamp.intensity > 0 && scene.lamps.size() < max_lamps) scene.lamps.push_back(lamp);
        }
    }
}

}  // namespace virga
