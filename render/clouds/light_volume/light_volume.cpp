#include "render/clouds/light_volume/light_volume.hpp"

#include <algorithm>

namespace virga {
namespace {

/// Each carries light about a cell sideways. The coarser cascade has already carried it farther.
constexpr int sweeps = 6;
/// A time-lapse takes more steps each frame, so that clouds age no more than this in a refresh.
constexpr double most_lifetimes_per_refresh = 0.008;
constexpr int steps_to_set_up = 3;
constexpr int steps_per_cascade = steps_to_set_up + sweeps + 1;
constexpr int steps_per_refresh = glsl::cascade_count * steps_per_cascade;

}  // namespace

void LightVolume::update(gl::PassRunner& runner, const Frame& frame, const MediaSet& all, const CloudShadeInputs& shade,
                         const TerrainInputs& terrain) {
    const LightGrid grid(frame, all);
    const gl::Inputs layout = grid.inputs();
    const glm::ivec3 stacked = grid.size() * glm::ivec3(1, 1, 2 * glsl::cascade_count);

    // Diffuse light is soft, and may lag farther than shadows.
    double stale = frame.edits.refresh_share < 1 ? frame.edits.refresh_share / 2 : 1;
    stale = std::max(stale, double{frame.light_refresh.share});
    for (const Medium& medium : all.media) stale = std::max(stale, medium.lived / most_lifetimes_per_refresh);
    const int steps = (frame.is_shadows_turn() ? 0 : 1) + static_cast<int>(std::min(stale, 1.0) * steps_per_refresh);
    const auto take_steps = [&](int count) {
        for (int i = 0; i < count; ++i)
            take_step(runner, grid, {&frame.inputs, &layout, &all.inputs, &shade, &terrain});
    };

    if (steps >= steps_per_refresh || volume_.size() != stacked || is_left_behind(grid)) {
        volume_.resize(stacked);
        next_step_ = 0;
        const gl::Signature inputs = gl::Signature{}.add(
            gl::signature_of(all.inputs.values), gl::signature_of(shade.values), gl::signature_of(layout.values),
            terrain.shape, frame.scene.terrain.enabled, all.dominant().drift_m, frame.loop_share(),
            frame.view.ground_position(), frame.lighting.key.direction, frame.lighting.key_share,
            frame.scene.clouds.phase, frame.scene.ground.albedo, frame.scene.ground.snow, stacked);
        runner.update(whole_refresh_, inputs, [&] { take_steps(steps_per_refresh); });
    } else {
        whole_refresh_ = {};
        take_steps(steps);
    }

    inputs_ = {layout};
    inputs_.values["light_volume"] = &volume_;
    glsl::CascadeUniforms uniforms;
    std::ranges::transform(shown_, uniforms.cascades.begin(),
                           [&](const LightGrid::Cascade& shown) { return grid.placement(shown); });
    inputs_.values.insert(gl::block(uniforms));
}

bool LightVolume::is_left_behind(const LightGrid& grid) const {
    const LightGrid::Cascade wanted = grid.cascade(0);
    const float width_m = wanted.cell_m * static_cast<float>(grid.size().x);
    return glm::distance(wanted.corner_m, shown_.front().corner_m) > width_m / 4;
}

void LightVolume::take_step(gl::PassRunner& runner, const LightGrid& grid,
                            const std::vector<const gl::Inputs*>& reads) {
    const int index = glsl::cascade_count - 1 - next_step_ / steps_per_cascade;
    const int stage = next_step_ % steps_per_cascade;
    next_step_ = (next_step_ + 1) % steps_per_refresh;
    if (stage == 0) solving_ = grid.cascade(index);

    const bool finishes = stage == steps_per_cascade - 1;
    if (stage >= steps_to_set_up - 1 && !finishes) streams_.flip(grid.size());
    const auto coarser = static_cast<std::size_t>(std::min(index + 1, glsl::cascade_count - 1));
    gl::Pass pass{.name = "clouds.light_volume",
                  .shader = "",
                  .reads = reads,
                  .values = {{"cascade", grid.placement(solving_)},
                             {"cascade_index", index},
                             {"coarser_cascade", grid.placement(shown_.at(coarser))},
                             {"matter", &matter_.resize(grid.size())},
                             {"sources", &sources_.resize(grid.size())},
                             {"links", &links_.resize(grid.size())},
                             {"nodes", &nodes_.resize(grid.size())},
                             {"streams", finishes ? &streams_.current() : &streams_.previous()}},
                  .by_column = true};
    const auto run = [&](const char* shader, std::vector<gl::Target> writes) {
        pass.shader = shader;
        pass.writes = std::move(writes);
        runner.run(pass);
    };
    if (stage == 0) {
        run("clouds/light_volume/matter.comp", {{"new_matter", &matter_}});
    } else if (stage == 1) {
        run("clouds/light_volume/sources.comp", {{"new_sources", &sources_}});
    } else if (stage == 2) {
        run("clouds/light_volume/links.comp",
            {{"new_links", &links_}, {"new_nodes", &nodes_}, {"new_streams", &streams_.current()}});
    } else if (!finishes) {
        run("clouds/light_volume/sweep.comp",
            {{"new_streams", &streams_.current()}, {"gains", &matter_}, {"offsets", &sources_}});
    } else {
        run("clouds/light_volume/publish.comp", {{"volume", &volume_}});
        shown_.at(static_cast<std::size_t>(index)) = solving_;
    }
}

}  // namespace virga
