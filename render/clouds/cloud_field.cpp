#include "render/clouds/cloud_field.hpp"

#include <algorithm>

#include "render/clouds/media/layer_media.hpp"
#include "render/clouds/shapes/placed_clouds.hpp"

namespace virga {

void CloudField::update_media(gl::PassRunner& runner, const Frame& frame) {
    gl::Inputs shared = placed_clouds(frame);
    shared.values.merge(noise_.update(runner, frame.scene));
    update_layers(runner, frame);
    if (!layers_.empty()) shared.values["footprint_maps"] = &footprints_.whole();

    shadow_groups_.clear();
    for (const Layer& layer : layers_) shadow_groups_.emplace_back(media_of(layer.state, frame), shared);
    if (const std::optional<Medium> volumes = volumes_.update(frame, shadow_groups_.size()))
        shadow_groups_.emplace_back(std::vector{*volumes}, shared);

    std::vector<Medium> media;
    for (const MediaSet& set : shadow_groups_) std::ranges::copy(set.media, std::back_inserter(media));
    strata_ = strata_of(media, shared);
    if (!empty()) all_ = MediaSet(std::move(media), shared);
}

void CloudField::update_layers(gl::PassRunner& runner, const Frame& frame) {
    layers_.resize(frame.scene.clouds.enabled ? frame.scene.clouds.layers.size() : 0);
    if (!layers_.empty()) footprints_.resize(footprint_size, static_cast<int>(layers_.size()));
    for (std::size_t i = 0; i < layers_.size(); ++i) {
        Layer& layer = layers_[i];
        layer.state = layer_state(frame, i);
        if (layer.state.parameters.type != CloudType::uniform)
            layer.weather.update(runner, frame, i, footprints_.layer(i));
    }
}

void CloudField::update_light(gl::PassRunner& runner, const Frame& frame, const SkyInputs& sky) {
    shade_ = {shadows_.update(runner, frame, shadow_groups_)};
    if (!empty()) light_.update(runner, frame, all_, shade_);
    gl::Inputs flash = storm_.update(runner, frame, strata_);
    shade_.values["ambient_lut"] = &ambient_.update(runner, frame, shadow_groups_, sky, flash);
    shade_.values.merge(flash.values);
    shade_.defines.merge(flash.defines);
    shade_.values.merge(optics_.update(runner, frame));
}

const Weather* CloudField::weather(std::size_t layer) const {
    return layer < layers_.size() && layers_[layer].weather.map().id() != 0 ? &layers_[layer].weather : nullptr;
}

float CloudField::boiled_m() const {
    float most = 0;
    for (const Layer& layer : layers_) most = std::max(most, layer.state.boiled_m);
    return most;
}

}  // namespace virga
