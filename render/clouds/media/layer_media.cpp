#include "render/clouds/media/layer_media.hpp"

#include <algorithm>

namespace virga {
namespace {

/// Rain starts inside the cloud, so that no gap shows under an uneven base.
constexpr float rain_overlap_m = 250;

float cover_of(const CloudLayer& layer) {
    constexpr float with_own_clouds = 0.2F;
    if (layer.type == cloud_type("uniform")) return 1;
    return std::max(layer.coverage, layer.has_own_weather() ? with_own_clouds : 0);
}

Particles particles_of(CloudType type) {
    if (type == cloud_type("uniform")) return Particles::plain;
    return is_ice(type) ? Particles::ice : Particles::droplets;
}

}  // namespace

std::vector<Medium> media_of(const LayerState& state, const Frame& frame) {
    const CloudLayer& layer = state.parameters;

    const Medium cloud{
        .kind = traits_of(layer.type).medium,
        .layer = &state,
        .shadow = state.index,
        .bottom_m = state.bottom_m,
        .top_m = state.top_m,
        .peak_extinction = layer.extinction * state.peak_density,
        .usual_extinction = layer.extinction,
        .cover = cover_of(layer),
        .albedo = layer.albedo,
        .particles = shown_particles(particles_of(layer.type), frame.scene.optics),
        .drift_m = frame.drift.layers_m.at(state.index),
        .moved_m = frame.moved_m(state.index),
        .lived = frame.lived(state.index) + layer.upslope * glm::length(frame.moved_m(state.index)) / metres_per_life};
    std::vector<Medium> media{cloud};
    const auto add = [&](std::string_view kind, float bottom_m, float top_m, float peak_extinction) {
        Medium& added = media.emplace_back(cloud);
        added.kind = kind;
        added.bottom_m = bottom_m;
        added.top_m = top_m;
        added.peak_extinction = added.usual_extinction = peak_extinction;
    };
    if (can_rain(layer, frame.assets)) {
        add("rain", layer.base * std::max(1 - layer.rain_reach, 0.0F),
            layer.base + std::min(rain_overlap_m, layer.thickness / 4), state.form.shafts.heaviest);
        media.back().particles = layer.precipitation_kind == PrecipitationKind::snow
                                     ? Particles::plain
                                     : shown_particles(Particles::raindrops, frame.scene.optics);
    }
    if (is_billowy(layer.type) && layer.shelves > 0) {
        const glm::vec2 altitudes = layer.base + layer.thickness * glsl::shelf_levels;
        add("shelf", altitudes.x, altitudes.y, glsl::shelf_density * layer.extinction);
    }
    return media;
}

}  // namespace virga
