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

void CloudField::update_media(gl::PassRunner& runner, const Frame& frame) {
    layers_.resize(frame.scene.clouds.enabled ? frame.scene.clouds.layers.size() : 0);
    gl::Inputs shared = placed_clouds(frame);
    shared.values.merge(noise_.update(runner, frame.scene));
    kin_.clear();
    for (std::size_t i = 0; i < layers_.size(); ++i) kin_.emplace_back(update_layer(runner, frame, i), shared);
    if (const std::optional<Medium> volumes = volumes_.update(frame, kin_.size()))
        kin_.emplace_back(std::vector{*volumes}, shared);

    std::vector<Medium> media;
    for (const MediaSet& set : kin_) std::ranges::copy(set.media, std::back_inserter(media));
    strata_ = strata_of(media, shared);
    if (!empty()) all_ = MediaSet(std::move(media), shared);
}

void CloudField::update_light(gl::PassRunner& runner, const Frame& frame, const SkyInputs& sky) {
    shade_ = {shadows_.update(runner, frame, kin_)};
    if (!empty()) light_.update(runner, frame, all_, shade_);
    update_covers(runner, frame);
    gl::Inputs flash = storm_.update(runner, frame, strata_);
    update_ambient(runner, frame, sky, flash);
    shade_.values.merge(flash.values);
    shade_.defines.merge(flash.defines);
    shade_.values.merge(optics_.update(frame));
    shade_.values["ambient_table"] = &ambient_;
}

std::vector<Medium> CloudField::update_layer(gl::PassRunner& runner, const Frame& frame, std::size_t index) {
    const CloudLayer& parameters = frame.scene.clouds.layers[index];
    Layer& layer = layers_[index];
    layer.form = layer_form(frame, index);
    // A uniform layer has no weather, but an array of samplers can have no gap.
    const bool has_weather = parameters.type != CloudType::uniform;
    if (has_weather) layer.weather.update(runner, frame, layer.form);
    layer.form.inputs.values["footprint_map"] =
        has_weather ? &layer.weather.footprints() : &no_weather_.resize(glm::ivec2(1));
    return media_of(layer.form, frame);
}

void CloudField::update_covers(gl::PassRunner& runner, const Frame& frame) {
    if (covers_.size() == kin_.size() && frame.refresh_share < 1 && frame.index % frames_per_cover != 0) return;
    while (covers_.size() > kin_.size()) covers_.pop_back();
    for (std::size_t i = 0; i < kin_.size(); ++i) {
        if (i == covers_.size())
            covers_.emplace_back(gl::TextureSpec{"cloud cover", GL_RGBA16F, gl::Wrap::clamp, true});
        runner.run({.name = "clouds.ambient",
                    .shader = "clouds/cover.frag",
                    .reads = {&frame.inputs, &kin_[i].inputs},
                    .writes = {{"cover", &covers_[i].resize(cover_size)}}});
    }
}

const Weather* CloudField::weather(std::size_t layer) const {
    return layer < layers_.size() && layers_[layer].weather.map().id() != 0 ? &layers_[layer].weather : nullptr;
}

float CloudField::boiled_m() const {
    constexpr float flash_m = 1e3F;
    float most = storm_.has_changed() ? flash_m : 0;
    for (const Layer& layer : layers_) most = std::max(most, layer.form.boiled_m);
    return most;
}

void CloudField::update_ambient(gl::PassRunner& runner, const Frame& frame, const SkyInputs& sky,
                                const gl::Inputs& flash) {
    const auto span_of = [&](std::size_t i) {
        if (i == layers_.size()) return glm::vec2(kin_[i].bottom_m, kin_[i].top_m);
        const CloudLayer& layer = frame.scene.clouds.layers[i];
        return glm::vec2(layer.base, layer.base + layer.thickness);
    };
    std::vector<std::size_t> highest_first(kin_.size());
    std::iota(highest_first.begin(), highest_first.end(), std::size_t{0});
    std::ranges::stable_sort(highest_first, std::greater{}, [&](std::size_t i) { return span_of(i).x; });

    gl::Bindings values;
    for (std::size_t rank = 0; rank < highest_first.size(); ++rank) {
        values[fmt::format("covers[{}]", rank)] = &covers_[highest_first[rank]];
        values[fmt::format("cover_spans[{}]", rank)] = span_of(highest_first[rank]);
    }
    runner.run({.name = "clouds.ambient",
                .shader = "clouds/ambient_table.frag",
                .reads = {&frame.inputs, &sky, &flash},
                .values = values,
                .defines = {{"COVERS", static_cast<int>(kin_.size())}},
                .writes = {{"radiance", &ambient_.resize(ambient_size)}}});
}

}  // namespace virga
