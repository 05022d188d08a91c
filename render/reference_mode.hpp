#pragma once

#include "render/final_mode.hpp"

namespace virga {

/// Draws final pictures whose clouds and fog are path traced.
class ReferenceMode {
public:
    ReferenceMode(Pipeline& pipeline, RealtimeMode& realtime) : pipeline_(&pipeline), realtime_(&realtime) {}

    /// A whole picture, with this many paths for each pixel.
    void draw(Shot shot, int paths, int seed);
    /// Advances the path tracer a little, and returns the share that is done: 1 at the end. Final samples of a shot
    /// whose comparison is `reference_only` then show its clouds.
    float advance(Shot shot, int paths, int seed, bool restarts);

private:
    Pipeline* pipeline_;
    RealtimeMode* realtime_;
};

}  // namespace virga
