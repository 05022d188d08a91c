#include "render/clouds/ambient/ambient_light.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace virga {

void AmbientLight::update_covers(gl::PassRunner& runner, const Frame& frame, std::span<const MediaSet> shadow_groups) {
    // The mean cover changes slowly.
    constexpr int frames_per_cover = 4;
    if (covers_.size() == shadow_groups.size() && frame.edits.refresh_share < 1 &&
        frame.sampling.index % frames_per_cover != 0)
        return;
    while (covers_.size() > shadow_groups.size()) covers_.pop_back();
    for (std::size_t i = 0; i < shadow_groups.size(); ++i) {
        if (i == covers_.size())
            covers_.emplace_back(gl::TextureSpec{"cloud cover", GL_RGBA16F, gl::Wrap::clamp, true});
        runner.run({.name = "clouds.ambient",
                    .shader = "clouds/ambient/cover.frag",
                    .reads = {&frame.inputs, &shadow_groups[i].inputs},
                    .writes = {{"cover", &covers_[i].resize(glm::ivec2(glsl::cover_side))}}});
    }
}

const gl::Texture& AmbientLight::update(gl::PassRunner& runner, const Frame& frame,
                                        std::span<const MediaSet> shadow_groups, const SkyInputs& sky,
                                        const gl::Inputs& flash) {
    update_covers(runner, frame, shadow_groups);
    const auto span_of = [&](std::size_t i) {
        const LayerState* const layer = shadow_groups[i].media.front().layer;
        if (layer == nullptr) return glm::vec2(shadow_groups[i].bottom_m, shadow_groups[i].top_m);
        return layer->parameters.base + glm::vec2(0, layer->parameters.thickness);
    };
    std::vector<std::size_t> highest_first(shadow_groups.size());
    std::iota(highest_first.begin(), highest_first.end(), std::size_t{0});
    std::ranges::stable_sort(highest_first, std::greater{}, [&](std::size_t i) { return span_of(i).x; });

    gl::Bindings values;
    for (std::size_t rank = 0; rank < highest_first.size(); ++rank) {
        values[fmt::format("covers[{}]", rank)] = &covers_[highest_first[rank]];
        values[fmt::format("cover_spans[{}]", rank)] = span_of(highest_first[rank]);
    }
    runner.run({.name = "clouds.ambient",
                .shader = "clouds/ambient/ambient_lut.frag",
                .reads = {&frame.inputs, &sky, &flash},
                .values = values,
                .defines = {{"COVERS", static_cast<int>(shadow_groups.size())}},
                .writes = {{"radiance", &lut_.resize(glsl::ambient_lut_size)}}});
    return lut_;
}

}  // namespace virga
