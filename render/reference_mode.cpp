#include "render/reference_mode.hpp"

#include <algorithm>

namespace virga {

void ReferenceMode::draw(Shot shot, int paths, int seed) {
    shot.comparison = Comparison::reference_only;
    shot.samples = paths;
    shot.seed = seed;
    for (bool first = true; advance(shot, paths, seed, first) < 1;) first = false;
    FinalMode(*pipeline_, *realtime_).draw(shot, std::min(paths, samples_beside_reference));
}

float ReferenceMode::advance(Shot shot, int paths, int seed, bool restarts) {
    constexpr int lookups_per_dispatch = 1 << 23;
    shot = pipeline_->as_drawn(std::move(shot));
    Frame frame = pipeline_->bound_frame_of(shot);
    if (restarts) {
        realtime_->forget_history();
        pipeline_->prepare(frame);
        pipeline_->tracer.restart();
    }
    if (pipeline_->shared.clouds.empty()) return 1;
    pipeline_->trace(frame, paths, seed, lookups_per_dispatch);
    const PathTracer::Progress progress = pipeline_->tracer.progress(pipeline_->runner, true);
    const auto wanted = static_cast<float>(paths);
    return progress.fewest_paths >= wanted ? 1 : std::min(progress.mean_paths / wanted, 0.999F);
}

}  // namespace virga
