#include "render/clouds/cloud_field.hpp"

#include <algorithm>

#include "render/clouds/shapes/clearings.hpp"
#include "render/clouds/weather/weather_layout.hpp"

namespace virga {

void CloudField::update_media(gl::PassRunner& runner, const Frame& frame, const TerrainInputs& terrain) {
    gl::Inputs shared = clearing_inputs(frame);
    shared.values.merge(noise_.update(runner, frame.scene));
    update_layers(runner, frame, terrain);
    if (!layers_.empty())
        shared.values.insert({{"footprint_maps", &footprints_.whole()}, {"turret_maps", &turrets_.whole()}});

    std::vector<Medium> placed;
    if (const std::optional<Medium> grown = grown_.update(frame, layers_.size())) placed.push_back(*grown);
    if (const std::optional<Medium> volumes = volumes_.update(frame, layers_.size() + placed.size()))
        placed.push_back(*volumes);
    sets_ = MediaSets(frame, layers_, placed, shared);
    if (runner.shaders().compiles_ahead()) likely_.annotate(sets_, frame, layers_, placed, shared);
}

void CloudField::update_layers(gl::PassRunner& runner, const Frame& frame, const TerrainInputs& terrain) {
    layers_.resize(frame.scene.clouds.enabled ? frame.scene.clouds.layers.size() : 0);
    weathers_.resize(layers_.size());
    if (layers_.empty()) return;
    const int most_turrets =
        turrets_across_map(*std::ranges::max_element(frame.scene.clouds.layers, {}, turrets_across_map));
    for (std::size_t i = 0; i < layers_.size(); ++i) layers_[i] = layer_state(frame, i);
    // The maps of what the land does come after the footprints, since the media have no sampler to spare.
    const auto feels_land = [](const LayerState& layer) {
        return (features_of(layer.parameters) & glsl::upslope) != 0;
    };
    footprints_.resize(footprint_size,
                       static_cast<int>(layers_.size()) * (std::ranges::any_of(layers_, feels_land) ? 2 : 1));
    turrets_.resize(glm::ivec2(most_turrets), static_cast<int>(layers_.size()));
    for (std::size_t i = 0; i < layers_.size(); ++i) {
        if (feels_land(layers_[i])) draw_upslope(runner, frame, i, terrain, footprints_.layer(layers_.size() + i));
        const CloudLayer& layer = frame.scene.clouds.layers[i];
        if (layer.type != cloud_type("uniform")) weathers_[i].update(runner, frame, i, footprints_.layer(i));
        if (has_turrets(layer.type)) weathers_[i].stand_turrets(runner, frame, i, turrets_.layer(i));
    }
}

void CloudField::update_light(gl::PassRunner& runner, const Frame& frame, const SkyInputs& sky,
                              const TerrainInputs& terrain) {
    shade_ = {shadows_.update(runner, frame, sets_.shadow_groups)};
    if (!empty()) light_.update(runner, frame, sets_.all, shade_, terrain);
    gl::Inputs flash = storm_.update(runner, frame, sets_.strata);
    shade_.values["ambient_lut"] = &ambient_.update(runner, frame, sets_.shadow_groups, sky, flash);
    shade_.values.merge(flash.values);
    shade_.defines.merge(flash.defines);
    shade_.values.merge(optics_.update(runner, frame));
}

const Weather* CloudField::weather(std::size_t layer) const {
    return layer < layers_.size() && weathers_[layer].map().id() != 0 ? &weathers_[layer] : nullptr;
}

float CloudField::boiled_m() const {
    float most = grown_.boiled_m();
    for (const LayerState& layer : layers_) most = std::max(most, layer.boiled_m);
    return most;
}

}  // namespace virga
