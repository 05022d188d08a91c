#include "render/fog/froxels.hpp"

#include <algorithm>

namespace virga {
namespace {

/// The newest sample's share is never less than one in this many.
constexpr int longest_history = 7;

}  // namespace

gl::Bindings slicing_of(const Fog& fog, double camera_altitude) {
    constexpr float most_growth = 7;
    constexpr float least_growth = 0.05F;
    const auto farthest_m = static_cast<float>(std::max(250e3, 5 * camera_altitude));
    return {{"slicing.range", fog.range},
            {"slicing.range_depth", 0.625F},
            {"slicing.growth", std::lerp(most_growth, least_growth, fog.slice_uniformity)},
            {"slicing.tail_growth", std::log(farthest_m / fog.range)}};
}

void Froxels::update(gl::PassRunner& runner, const Frame& frame, const gl::Inputs& terrain, const gl::Inputs& clouds) {
    const Quality& quality = frame.scene.quality;
    grid_ = {divide_up(frame.view.size, quality.froxel_size), quality.froxel_slices};
    visibility_.flip(grid_);
    inputs_.values = slicing_of(frame.scene.fog, frame.view.position.y);
    inputs_.values["froxel_visibility"] = &visibility_.current();

    const float kept = static_cast<float>(frames_in_history_) * frame.history_trust;
    frames_in_history_ = std::min(static_cast<int>(std::lround(kept)) + 1, longest_history - 1);
    runner.run({.name = "fog.visibility",
                .shader = "fog/visibility.comp",
                .reads = {&frame.inputs, &inputs_, &terrain, &clouds},
                .values = {{"history", &visibility_.previous()}, {"history_weight", kept / (kept + 1)}},
                .writes = {{"visibility", &visibility_.current()}},
                .by_column = true});
}

}  // namespace virga
