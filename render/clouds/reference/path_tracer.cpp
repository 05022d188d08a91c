#include "render/clouds/reference/path_tracer.hpp"

#include <algorithm>
#include <limits>

namespace virga {

void PathTracer::advance(gl::PassRunner& runner, const Frame& frame, const MediaInputs& media,
                         const CloudShadeInputs& shade, const TerrainInputs& terrain, const AirReads& air,
                         const Settings& settings) {
    constexpr int layers_per_path = 6;  // As store_path fills them.
    const glm::ivec2 size = frame.view.size;
    // What is in the targets matters here, so a restart with the same inputs must not be taken as up to date.
    light_sums_.resize(size).set_contents({});
    runner.run(
        {.name = "clouds.reference",
         .shader = "clouds/reference/compact.comp",
         .values = {{"light_sums", &light_sums_}, {"samples", settings.samples}, {"dispatch_index", dispatches_}},
         .writes = {{"unfinished", &unfinished_.resize(size)}}});
    runner.run({.name = "clouds.reference",
                .shader = "clouds/reference/trace.comp",
                .reads = {&frame.inputs, &media, &shade, &terrain, &air.sky, &air.froxels, &air.distance},
                .values = {{"unfinished", &unfinished_},
                           {"dispatch_index", dispatches_++},
                           {"lookups", settings.lookups},
                           {"samples", settings.samples},
                           {"seed", settings.seed}},
                .writes = {{"light_sums", &light_sums_},
                           {"paths", &paths_.resize_array(size, layers_per_path)},
                           {"hit_sums", &hit_sums_.resize(size)}}});
}

void PathTracer::resolve(gl::PassRunner& runner, const Frame& frame, const AirReads& air) {
    inputs_.values = {{"reference_light", &light_.resize(frame.view.size)},
                      {"reference_depth", &depth_.resize(frame.view.size)}};
    runner.run({.name = "clouds.reference",
                .shader = "clouds/reference/resolve.frag",
                .reads = {&frame.inputs, &air.sky, &air.froxels},
                .values = {{"light_sums", &light_sums_}, {"hit_sums", &hit_sums_}},
                .writes = {{"light", &light_}, {"depth", &depth_}}});
}

PathTracer::Progress PathTracer::progress(gl::PassRunner& runner, bool waits) {
    if (dispatches_ == 0) return {};
    const glm::ivec3 size = light_sums_.size();
    runner.run({.name = "clouds.reference",
                .shader = "clouds/reference/progress.comp",
                .values = {{"light_sums", &light_sums_}},
                .writes = {{"rows", &rows_.resize(glm::ivec2(size.y, 1))}}});
    Progress progress{0, std::numeric_limits<float>::max()};
    for (const glm::vec4 row : waits ? rows_.download() : rows_read_.of(rows_)) {
        progress.mean_paths += row.x / static_cast<float>(size.x * size.y);
        progress.fewest_paths = std::min(progress.fewest_paths, row.y);
    }
    return progress;
}

}  // namespace virga
