#pragma once

#include "app/platform/disk_cache.hpp"
#include "render/gl/passes/pass_runner.hpp"
#include "tests/support/close_view.hpp"

namespace virga::test {

struct TracedView {
    JudgedSky sky;
    /// For a close view, two with different seeds. For a whole sky, one.
    std::vector<Picture> traces;

    [[nodiscard]] Picture truth() const;
};

/// Random views and their traces, which are kept on disk until the media or the tracer change.
class TracedViews {
public:
    TracedViews(Renderer& tracer, gl::BlobCache& cache) : tracer_(&tracer), cache_(&cache) {}

    /// Passes over skies that show little cloud.
    std::vector<TracedView> skies(int first_seed, int count, int paths);
    std::vector<TracedView> presets(int paths);
    std::vector<TracedView> close_views(int first_seed, int count, int side, int paths);
    /// Of `fog_case`, with the fog's light alone.
    std::vector<TracedView> fogs(int first, int count, int paths);
    /// Seas of fog through a long lens, so that the light and shade of each bank show.
    std::vector<TracedView> fog_banks(int count, int paths);

private:
    using Trace = Picture (*)(Renderer&, const Scene&, glm::ivec2 size, int paths, int seed);

    Picture traced(const JudgedSky& sky, glm::ivec2 size, int paths, int seed, Trace trace = trace_sky);

    Renderer* tracer_;
    gl::BlobCache* cache_;
};

}  // namespace virga::test
