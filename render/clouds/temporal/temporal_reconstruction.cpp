#include "render/clouds/temporal/temporal_reconstruction.hpp"

#include "render/clouds/temporal/new_borders.hpp"

namespace virga {
namespace {

/// In pixels, between the extra rays of a border that has just come into view.
constexpr int border_ray_spacing = 2;
/// About that of a sun that sinks by a degree a second.
constexpr float pace_of_full_relighting = 0.02F;

}  // namespace

void TemporalReconstruction::update(gl::PassRunner& runner, const Frame& frame, const MarchReads& reads,
                                    Changes changes, gl::Texture& scratch) {
    if (light_.id() == 0) light_.resize(frame.view.size);
    variance_.flip(frame.view.size);
    tiles_.flip(divide_up(frame.view.size, gl::tile_side));

    march(runner, frame, reads, scratch);
    compare_with_history(runner, frame, changes);
    // After a cut too, so that the next frame has no shader to wait for.
    reconstruct(runner, frame, scratch);
    if (frame.history.trust > 0) {
        seed_borders(runner, frame, reads, scratch);
    } else {
        seed(runner, frame, {.size = frame.view.size}, march_, job_, scratch);
    }
    light_.resize(frame.view.size).trade_storage(scratch);

    inputs_ = {{{{"cloud_light", &light_},
                 {"cloud_depth", &motion_},
                 {"cloud_depth_scale", glm::vec2(frame.view.size) / glm::vec2(job_.size * glsl::block_side)},
                 {"cloud_occlusion", &occlusion_},
                 {"cloud_front", &march_.front()}},
                {{"CLOUDS", 1}, {"CLOUDS_PASS_SURFACES", 1}}},
               &tiles_.current()};
}

void TemporalReconstruction::march(gl::PassRunner& runner, const Frame& frame, const MarchReads& reads,
                                   gl::Texture& scratch) {
    const glm::ivec2 blocks = divide_up(frame.view.size, glsl::block_side);
    runner.run({.name = "clouds.neighbourhood",
                .shader = "clouds/temporal/extents.frag",
                .reads = {&frame.inputs, &reads.air.distance},
                .writes = {{"extent", &extents_.resize(blocks + 1)}}});
    runner.run({.name = "clouds.neighbourhood",
                .shader = "clouds/temporal/limits.frag",
                .reads = {&frame.inputs, &reads.air.distance},
                .values = {{"extents", &extents_}},
                .writes = {{"limits", &limits_.resize(blocks)}}});

    const bool may_skip = frame.history.trust > 0 && frame.wanted.view != DebugView::cloud_steps &&
                          frame.view.size == frame.history.view.size;
    job_ = {.layout = glsl::RayLayout::interleaved,
            .size = blocks,
            .skipped = &tiles_.previous(),
            .skipped_side = may_skip ? gl::tile_side / glsl::block_side : 0,
            .first_pixel = frame.sampling.ray_offset,
            .spacing = glsl::block_side,
            .limits = &limits_,
            .scratch = &scratch};
    march_.run(runner, frame, job_, reads);
    runner.run({.name = "clouds.neighbourhood",
                .shader = "clouds/temporal/tiles.frag",
                .reads = {&frame.inputs},
                .values = {{"marched_light", &march_.light()}, {"previous_tiles", &tiles_.previous()}},
                .writes = {{"tile", &tiles_.current()}}});
}

void TemporalReconstruction::compare_with_history(gl::PassRunner& runner, const Frame& frame, Changes changes) {
    const glm::ivec2 blocks = job_.size;
    const auto [predicted, correction, bounds] = march_.scratch();
    const gl::Texture* volume_motion = volume_motion_.update(runner, frame, march_);
    runner.run({.name = "clouds.neighbourhood",
                .shader = "clouds/temporal/predict.frag",
                .reads = {&frame.inputs},
                .values = {{"marched_light", &march_.light()},
                           {"marched_depth", &march_.depth()},
                           {"marched_front", &march_.front()},
                           {"ray_limits", &limits_},
                           {"history_light", &light_},
                           {"volume_motion", volume_motion},
                           {"edit_pace", frame.edits.pace},
                           // A flash lights the clouds from within, which shows other forms than the sky does.
                           {"layer_edit_pace", changes.has_flashed ? 1.0F : frame.layer_edits.pace},
                           {"boiled", changes.boiled_m}},
                .defines = {{"VOLUMES_MOVE", gl::Toggle{volume_motion != nullptr}}},
                .writes = {{"motion", &motion_.resize(blocks)},
                           {"predicted", &predicted},
                           {"occlusion", &occlusion_.resize(blocks)}}});
    runner.run(
        {.name = "clouds.neighbourhood",
         .shader = "clouds/temporal/neighbourhood.frag",
         .reads = {&frame.inputs},
         .values = {{"marched_light", &march_.light()},
                    {"predicted", &predicted},
                    {"motion", &motion_},
                    {"light_change",
                     changes.has_flashed ? 1.0F : std::min(frame.edits.pace / pace_of_full_relighting, 1.0F)}},
         .writes = {{"correction", &correction}, {"bounds", &bounds}, {"innovation", &innovation_.resize(blocks)}}});
}

void TemporalReconstruction::reconstruct(gl::PassRunner& runner, const Frame& frame, gl::Texture& light) {
    const auto [predicted, correction, bounds] = march_.scratch();
    runner.run({.name = "clouds.reconstruct",
                .shader = "clouds/temporal/reconstruct.frag",
                .reads = {&frame.inputs},
                .values = {{"marched_light", &march_.light()},
                           {"motion", &motion_},
                           {"correction", &correction},
                           {"bounds", &bounds},
                           {"innovation", &innovation_},
                           {"history_light", &light_},
                           {"history_variance", &variance_.previous()}},
                .writes = {{"light", &light, glm::vec4(0, 0, 0, 1)},
                           {"variance", &variance_.current(), glm::vec4(glsl::ray_variance)}},
                .tiles = gl::Tiles{&tiles_.current(), static_cast<int>(glsl::CloudTile::cloudy)}});
}

void TemporalReconstruction::seed_borders(gl::PassRunner& runner, const Frame& frame, const MarchReads& reads,
                                          gl::Texture& light) {
    const std::vector<Tile> borders = new_borders(frame.view, frame.history.view);
    for (std::size_t i = 0; i < borders.size(); ++i) {
        CloudMarch::Job job = job_;
        job.size = divide_up(borders[i].size, border_ray_spacing);
        job.skipped_side = 0;
        job.scratch = nullptr;
        // The rays of the blocks will fill in between these.
        job.first_pixel = borders[i].origin + frame.sampling.index % border_ray_spacing;
        job.spacing = border_ray_spacing;
        border_marches_.at(i).run(runner, frame, job, reads);
        seed(runner, frame, borders[i], border_marches_.at(i), job, light);
    }
}

void TemporalReconstruction::seed(gl::PassRunner& runner, const Frame& frame, const Tile& area, const CloudMarch& rays,
                                  const CloudMarch::Job& job, gl::Texture& light) {
    runner.run(
        {.name = "clouds.reconstruct",
         .shader = "clouds/temporal/seed.frag",
         .reads = {&frame.inputs},
         .values = {{"seed_light", &rays.light()},
                    {"first_ray_pixel", job.first_pixel},
                    {"ray_spacing", job.spacing},
                    {"motion", &motion_}},
         .writes = {{"light", &light}, {"variance", &variance_.current()}},
         .geometry = gl::Geometry{.shader = "gl/viewport.vert", .vertices = 3, .viewport = {area.origin, area.size}}});
}

}  // namespace virga
