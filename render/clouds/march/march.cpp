#include "render/clouds/march/march.hpp"

namespace virga {

void CloudMarch::run(gl::PassRunner& runner, const Frame& frame, const Job& job, const MarchReads& reads) {
    const auto& [strata, shade, light_volume, air] = reads;
    for (std::size_t i = 0; i < strata.size(); ++i) {
        // The two targets alternate so that the last stratum lands in the first.
        Merged& result = merged_.at((strata.size() - 1 - i) % 2);
        const Merged& lower = merged_.at((strata.size() - i) % 2);
        const gl::Inputs own{{{"lower_light", &lower.light},
                              {"lower_depth", &lower.depth},
                              {"stratum_light", &stratum_light_.resize(job.size)},
                              {"stratum_depth", &stratum_depth_.resize(job.size)},
                              {"skipped", job.skipped},
                              {"skipped_side", job.skipped_side},
                              {"cone_samples", frame.scene.quality.light_samples}},
                             {{"LOWEST_STRATUM", i == 0},
                              {"COUNTS_STEPS", frame.shown == DebugView::cloud_steps},
                              {"RAYS", static_cast<int>(job.layout)}}};
        runner.run({.name = "clouds.march",
                    .shader = "clouds/march/march.frag",
                    .reads = {&frame.inputs, &own, &strata[i].inputs, &shade, &light_volume, &air.sky, &air.distance},
                    .writes = {{"light", &stratum_light_}, {"depth", &stratum_depth_}},
                    .is_heavy = job.layout == glsl::RayLayout::every_pixel});
        runner.run({.name = "clouds.march_merge",
                    .shader = "clouds/march/merge.frag",
                    .reads = {&frame.inputs, &own, &shade, &air.sky, &air.froxels, &air.distance},
                    .writes = {{"light", &result.light.resize(job.size)}, {"depth", &result.depth.resize(job.size)}}});
    }
}

}  // namespace virga
