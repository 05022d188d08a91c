#include "render/clouds/cloud_field.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace virga {
namespace {

constexpr glm::ivec2 ambient_size{96, 8};  // AMBIENT_SIZE
/// The mean cover changes slowly.
constexpr int frames_per_cover = 4;
constexpr glm::ivec2 cover_size{16};  // COVER_SIDE

}  // namespace

void CloudField::update(gl::PassRunner& runner, const Frame& frame, const SkyInputs& sky) {
    layers_.resize(frame.scene.clouds.enabled ? frame.scene.clouds.layers.size() : 0);
    shared_ = placed_clouds(frame);
    shared_.values.merge(noise_.update(runner, frame.scene));
    shade_ = {{{}, {{"SHADOW_MAPS", static_cast<int>(layers_.size())}}}};
    std::vector<Medium> media;
    for (std::size_t i = 0; i < layers_.size(); ++i)
        std::ranges::copy(update_layer(runner, frame, i), std::back_inserter(media));
    strata_ = strata_of(media);
    if (!empty()) {
        all_ = MediaSet(std::move(media));
        light_.update(runner, frame, all_, shade_);
    }
    update_ambient(runner, frame, sky);
    shade_.values["ambient_table"] = &ambient_;
}

std::vector<Medium> CloudField::update_layer(gl::PassRunner& runner, const Frame& frame, std::size_t index) {
    const CloudLayer& parameters = frame.scene.clouds.layers[index];
    Layer& layer = layers_[index];
    layer.form = layer_form(frame, index);
    layer.form.shared = &shared_;
    // A uniform layer has no weather, but an array of samplers can have no gap.
    const bool has_weather = parameters.type != CloudType::uniform;
    if (has_weather) layer.weather.update(runner, frame, layer.form);
    layer.form.inputs.values["footprint_map"] =
        has_weather ? &layer.weather.footprints() : &no_weather_.resize(glm::ivec2(1));

    MediaSet set(media_of(layer.form, frame));
    layer.shadow.update(runner, frame, set);
    layer.shadow.bind(shade_.values, index, frame, set);
    if (frame.history_trust == 1 && frame.index % frames_per_cover != 0) return std::move(set.media);
    runner.run({.name = "clouds.ambient",
                .shader = "clouds/cover.frag",
                .reads = {&frame.inputs, &set.inputs},
                .writes = {{"cover", &layer.cover.resize(cover_size)}}});
    return std::move(set.media);
}

const Weather* CloudField::weather(std::size_t layer) const {
    return layer < layers_.size() && layers_[layer].weather.map().id() != 0 ? &layers_[layer].weather : nullptr;
}

float CloudField::boiled_m() const {
    float most = 0;
    for (const Layer& layer : layers_) most = std::max(most, layer.form.boiled_m);
    return most;
}

void CloudField::update_ambient(gl::PassRunner& runner, const Frame& frame, const SkyInputs& sky) {
    const std::vector<CloudLayer>& layers = frame.scene.clouds.layers;
    std::vector<std::size_t> highest_first(layers_.size());
    std::iota(highest_first.begin(), highest_first.end(), std::size_t{0});
    std::ranges::stable_sort(highest_first, std::greater{}, [&](std::size_t i) { return layers[i].base; });

    gl::Bindings values;
    for (std::size_t rank = 0; rank < highest_first.size(); ++rank) {
        const CloudLayer& layer = layers[highest_first[rank]];
        values[fmt::format("covers[{}]", rank)] = &layers_[highest_first[rank]].cover;
        values[fmt::format("cover_spans[{}]", rank)] = glm::vec2(layer.base, layer.base + layer.thickness);
    }
    runner.run({.name = "clouds.ambient",
                .shader = "clouds/ambient_table.frag",
                .reads = {&frame.inputs, &sky},
                .values = values,
                .defines = {{"COVERS", static_cast<int>(layers_.size())}},
                .writes = {{"radiance", &ambient_.resize(ambient_size)}}});
}

}  // namespace virga
