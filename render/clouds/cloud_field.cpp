#include "render/clouds/cloud_field.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace virga {
namespace {

constexpr glm::ivec3 shape_noise_size{128};
constexpr glm::ivec3 detail_noise_size{64};
constexpr glm::ivec2 ambient_size{96, 6};  // AMBIENT_SIZE

}  // namespace

void CloudField::update(gl::PassRunner& runner, const Frame& frame, const gl::Inputs& sky) {
    layers_.resize(frame.scene.clouds.enabled ? frame.scene.clouds.layers.size() : 0);
    if (!layers_.empty() || frame.scene.fog.enabled) {
        runner.run({.name = "clouds.noise",
                    .shader = "clouds/shape_noise.comp",
                    .writes = {{"noise", &shape_noise_.resize(shape_noise_size)}},
                    .persistent = true});
        runner.run({.name = "clouds.noise",
                    .shader = "clouds/detail_noise.comp",
                    .writes = {{"noise", &detail_noise_.resize(detail_noise_size)}},
                    .persistent = true});
    }

    sheets_.clear();
    for (std::size_t i = 0; i < layers_.size(); ++i) update_layer(runner, frame, i);
    for (Sheet& sheet : sheets_) bind_shadows(sheet.inputs, frame, sheet.layer);
    const auto altitude = static_cast<float>(frame.view.position.y);
    std::ranges::stable_sort(sheets_, {}, [&](const Sheet& sheet) {
        return std::max({sheet.bottom_m - altitude, altitude - sheet.top_m, 0.0F});
    });

    inputs_ = {{{"ambient_table", &ambient_.resize(ambient_size)}}, {{"CLOUDS", !layers_.empty()}}};
    bind_shadows(inputs_, frame, std::nullopt);
    update_ambient(runner, frame, sky);
}

void CloudField::update_layer(gl::PassRunner& runner, const Frame& frame, std::size_t index) {
    const CloudLayer& parameters = frame.scene.clouds.layers[index];
    Layer& layer = layers_[index];
    layer.cover.resize(glm::ivec2(1));
    Sheet sheet = layer_sheet(frame, index);
    sheet.inputs.values["shape_noise"] = &shape_noise_;
    sheet.inputs.values["detail_noise"] = &detail_noise_;
    // A uniform layer has no weather, but the path tracer needs some texture in its place.
    sheet.inputs.values["footprint_map"] =
        sheet.medium == Medium::uniform ? &layer.cover : &layer.weather.update(runner, parameters, sheet);

    layer.shadow.update(runner, frame, sheet);
    runner.run({.name = "clouds.ambient",
                .shader = "clouds/cover.comp",
                .reads = {&frame.inputs, &sheet.inputs},
                .writes = {{"cover", &layer.cover}}});
    if (can_rain(parameters)) sheets_.push_back(rain_sheet(frame, sheet));
    sheets_.push_back(std::move(sheet));
}

void CloudField::update_ambient(gl::PassRunner& runner, const Frame& frame, const gl::Inputs& sky) {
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
                .writes = {{"radiance", &ambient_}}});
}

void CloudField::bind_shadows(gl::Inputs& inputs, const Frame& frame, std::optional<std::size_t> own_layer) const {
    int others = 0;
    for (std::size_t i = 0; i < layers_.size(); ++i) {
        if (i == own_layer) {
            layers_[i].shadow.bind(inputs.values, "own_shadow_map", "own_shadow_frame", frame, i);
        } else {
            layers_[i].shadow.bind(inputs.values, fmt::format("shadow_maps[{}]", others),
                                   fmt::format("shadow_frames[{}]", others), frame, i);
            ++others;
        }
    }
    inputs.defines["SHADOW_MAPS"] = others;
}

}  // namespace virga
