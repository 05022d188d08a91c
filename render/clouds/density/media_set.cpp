#include "render/clouds/media.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "render/clouds/type_traits.hpp"
#include "render/clouds/weather_optics.hpp"

namespace virga {
namespace {

/// Rain starts inside the cloud, so that no gap shows under an uneven base.
constexpr float rain_overlap_m = 250;
/// About that of a downpour of 50 mm an hour.
constexpr float heavy_rain_extinction = 4e-3F;
/// As in media/scud.glsl and media/shelf.glsl.
constexpr glm::vec2 scud_levels{0.6F, 0.95F};
constexpr float scud_density = 0.3F;
constexpr glm::vec2 shelf_levels{0.3F, 0.44F};
constexpr float shelf_density = 0.15F;

/// Gives the values of a form under the names of one element of the arrays in clouds/layer.glsl.
void bind_element(gl::Bindings& values, const LayerForm& form, std::size_t element) {
    for (const auto& [name, value] : form.inputs.values) {
        const std::size_t dot = std::min(name.find('.'), name.size());
        values[fmt::format("{}s[{}]{}", name.substr(0, dot), element, name.substr(dot))] = value;
    }
}

Particles particles_of(CloudType type) {
    if (type == CloudType::uniform) return Particles::plain;
    return is_ice(type) ? Particles::ice : Particles::droplets;
}

}  // namespace

MediaSet::MediaSet(std::vector<Medium> members, const gl::Inputs& shared)
    : media(std::move(members)),
      bottom_m(std::ranges::min(media, {}, &Medium::bottom_m).bottom_m),
      top_m(std::ranges::max(media, {}, &Medium::top_m).top_m),
      inputs{shared} {
    std::vector<const LayerForm*> forms;
    std::vector<int> features;
    std::string files;
    std::string calls;
    for (std::size_t i = 0; i < media.size(); ++i) {
        const Medium& medium = media[i];
        const auto element = static_cast<std::size_t>(std::ranges::find(forms, medium.form) - forms.begin());
        if (medium.form != nullptr && element == forms.size()) {
            forms.push_back(medium.form);
            features.push_back(medium.form->features);
            bind_element(inputs.values, *medium.form, element);
        }
        if (medium.own != nullptr) {
            inputs.values.insert(medium.own->values.begin(), medium.own->values.end());
            inputs.defines.insert(medium.own->defines.begin(), medium.own->defines.end());
        }
        files += fmt::format("\"clouds/media/{}.glsl\" ", medium.kind);
        calls += fmt::format("DO({}, {}_medium, {}) ", i, medium.kind, element);

        const std::string name = fmt::format("media[{}].", i);
        inputs.values[name + "bottom"] = medium.bottom_m;
        inputs.values[name + "top"] = medium.top_m;
        inputs.values[name + "peak_extinction"] = medium.peak_extinction;
        inputs.values[name + "albedo"] = medium.albedo;
        inputs.values[name + "shadow"] = static_cast<int>(medium.shadow);
        inputs.values[name + "particles"] = static_cast<int>(medium.particles);
        inputs.values[name + "moved"] = medium.moved_m;
    }
    inputs.values["media_shell"] = glm::vec2(bottom_m, top_m);
    const auto is_in_first_map = [&](const Medium& medium) { return medium.shadow == media.front().shadow; };
    inputs.defines.insert(
        {{"MEDIA", static_cast<int>(media.size())},
         {"MEDIUM_FILES", files},
         {"FOR_EACH_MEDIUM(DO)", calls},
         {"MEDIA_ARE_KIN", std::ranges::all_of(media, is_in_first_map)},
         {"SHOWS_PARTICLES", std::ranges::max(media, {}, &Medium::particles).particles != Particles::plain},
         {"SHOWS_ICE", std::ranges::count(media, Particles::ice, &Medium::particles) > 0},
         {"ALBEDO_VARIES", std::ranges::count(media, nullptr, &Medium::form) > 0},
         {"LAYERS", static_cast<int>(forms.size())},
         {"LAYER_FEATURES", fmt::format("{}", fmt::join(features, ", "))}});
}

const Medium& MediaSet::chief() const {
    return *std::ranges::max_element(media, {}, &Medium::peak_optical_depth);
}

std::vector<Medium> media_of(const LayerForm& form, const Frame& frame) {
    const CloudLayer& layer = frame.scene.clouds.layers.at(form.index);
    const glm::dvec2 drift = frame.drift.layers_m.at(form.index);
    const Medium cloud{.kind = traits_of(layer.type).medium,
                       .form = &form,
                       .shadow = form.index,
                       .bottom_m = form.bottom_m,
                       .top_m = form.top_m,
                       .peak_extinction = layer.extinction * form.peak_density,
                       .albedo = layer.albedo,
                       .particles = shown_particles(particles_of(layer.type), frame.scene.optics),
                       .drift_m = drift,
                       .moved_m = drift - frame.previous_drift.layers_m.at(form.index),
                       .lived = frame.lived(form.index)};
    std::vector<Medium> media{cloud};
    const auto add = [&](std::string_view kind, float bottom_m, float top_m, float peak_extinction) {
        Medium& added = media.emplace_back(cloud);
        added.kind = kind;
        added.bottom_m = bottom_m;
        added.top_m = top_m;
        added.peak_extinction = peak_extinction;
    };
    if (can_rain(layer)) {
        add("rain", layer.base * std::max(1 - layer.rain_reach, 0.0F),
            layer.base + std::min(rain_overlap_m, layer.thickness / 4), heavy_rain_extinction);
        media.back().particles = shown_particles(Particles::raindrops, frame.scene.optics);
    }
    if (is_billowy(layer.type) && layer.scud > 0)
        add("scud", layer.base * scud_levels.x, layer.base * scud_levels.y + 1, scud_density * layer.extinction);
    if (is_billowy(layer.type) && layer.shelves > 0) {
        const glm::vec2 altitudes = layer.base + layer.thickness * shelf_levels;
        add("shelf", altitudes.x, altitudes.y, shelf_density * layer.extinction);
    }
    return media;
}

std::vector<MediaSet> strata_of(std::vector<Medium> media, const gl::Inputs& shared) {
    std::ranges::stable_sort(media, {}, &Medium::bottom_m);
    std::vector<MediaSet> strata;
    for (auto first = media.begin(); first != media.end();) {
        auto end = first;
        for (float top = first->top_m; end != media.end() && end->bottom_m <= top; ++end)
            top = std::max(top, end->top_m);
        // In an order that no slider changes, since another order is another program.
        std::vector<Medium> members(first, end);
        std::ranges::sort(members, {}, [](const Medium& medium) { return std::pair(medium.shadow, medium.kind); });
        strata.emplace_back(std::move(members), shared);
        first = end;
    }
    return strata;
}

}  // namespace virga
