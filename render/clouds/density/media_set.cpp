#include "render/clouds/density/media_set.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace virga {

MediaSet::MediaSet(std::vector<Medium> members, const gl::Inputs& shared)
    : media(std::move(members)),
      bottom_m(std::ranges::min(media, {}, &Medium::bottom_m).bottom_m),
      top_m(std::ranges::max(media, {}, &Medium::top_m).top_m),
      inputs{shared} {
    glsl::MediaUniforms uniforms{
        .media_shell = {bottom_m, top_m}, .cloud_shell = {top_m, bottom_m}, .rain_shell = {top_m, bottom_m}};
    uniforms.apart_shell = uniforms.rain_shell;
    int rain_slots = 0;
    int apart_slots = 0;
    int boxed_slots = 0;
    glsl::LayerUniforms layer_uniforms;
    std::vector<const LayerState*> layers;
    std::vector<int> features;
    std::string files;
    std::string calls;
    for (std::size_t i = 0; i < media.size(); ++i) {
        const Medium& medium = media[i];
        const auto element = static_cast<std::size_t>(std::ranges::find(layers, medium.layer) - layers.begin());
        if (medium.layer != nullptr && element == layers.size()) {
            layers.push_back(medium.layer);
            features.push_back(features_of(medium.layer->parameters));
            layer_uniforms.layers.at(element) = medium.layer->parameters;
            layer_uniforms.forms.at(element) = medium.layer->form;
        }
        if (medium.own != nullptr) {
            inputs.values.merge(medium.own->values);
            inputs.defines.merge(medium.own->defines);
        }
        files += fmt::format("\"clouds/media/{}.glsl\" ", medium.kind);
        calls += fmt::format("DO({}, {}_medium, {}) ", i, medium.kind, element);

        const bool is_apart = medium.is_grown() && is_marched_apart();
        apart_slots |= is_apart ? 1 << i : 0;
        glm::vec2& shell = medium.is_rain() ? uniforms.rain_shell
                           : is_apart       ? uniforms.apart_shell
                                            : uniforms.cloud_shell;
        shell = {std::min(shell.x, medium.bottom_m), std::max(shell.y, medium.top_m)};
        boxed_slots |= medium.ground_box ? 1 << i : 0;
        uniforms.ground_box = medium.ground_box.value_or(uniforms.ground_box);
        rain_slots |= medium.is_rain() ? 1 << i : 0;
        uniforms.media.at(i) = {medium.bottom_m,         medium.top_m,  medium.peak_extinction,
                                medium.usual_extinction, medium.albedo, static_cast<int>(medium.shadow),
                                medium.particles,        medium.moved_m};
    }
    inputs.values.insert({gl::block(uniforms), gl::block(layer_uniforms)});
    const auto is_in_first_map = [&](const Medium& medium) { return medium.shadow == media.front().shadow; };
    inputs.defines.insert(
        {{"MEDIA", static_cast<int>(media.size())},
         {"MEDIUM_FILES", files},
         {"RAIN_SLOTS", rain_slots},
         {"APART_SLOTS", apart_slots},
         {"BOXED_SLOTS", boxed_slots},
         {"FOR_EACH_MEDIUM(DO)", calls},
         {"ONE_SHADOW_GROUP", std::ranges::all_of(media, is_in_first_map)},
         {"SHOWS_PARTICLES", gl::Toggle{std::ranges::max(media, {}, &Medium::particles).particles != Particles::plain}},
         {"SHOWS_ICE", gl::Toggle{std::ranges::count(media, Particles::ice, &Medium::particles) > 0}},
         {"ALBEDO_VARIES", std::ranges::any_of(media, &Medium::albedo_varies)},
         {"LAYERS", static_cast<int>(layers.size())},
         {"LAYER_FEATURES", fmt::format("{}", fmt::join(features, ", "))}});
}

bool MediaSet::is_marched_apart() const {
    return std::ranges::any_of(media, &Medium::is_grown) && std::ranges::count(media, false, &Medium::is_rain) > 1;
}

const Medium& MediaSet::dominant() const {
    return *std::ranges::max_element(media, {}, &Medium::bulk);
}

void sort_for_stratum(std::vector<Medium>& media) {
    std::ranges::sort(media, {}, &Medium::identity);
}

std::vector<std::vector<Medium>> strata_of(std::vector<Medium> media) {
    std::ranges::stable_sort(media, {}, &Medium::bottom_m);
    std::vector<std::vector<Medium>> strata;
    for (auto first = media.begin(); first != media.end();) {
        auto end = first;
        for (float top = first->top_m; end != media.end() && end->bottom_m <= top; ++end)
            top = std::max(top, end->top_m);
        sort_for_stratum(strata.emplace_back(first, end));
        first = end;
    }
    return strata;
}

}  // namespace virga
