#include "render/clouds/march.hpp"

namespace virga {

void CloudMarch::run(gl::PassRunner& runner, const Frame& frame, const Job& job, const std::vector<Sheet>& sheets,
                     const std::vector<const gl::Inputs*>& reads) {
    for (std::size_t i = 0; i < sheets.size(); ++i) {
        // The two targets alternate so that the last sheet lands in the first.
        Merged& result = merged_.at((sheets.size() - 1 - i) % 2);
        const Merged& nearer = merged_.at((sheets.size() - i) % 2);
        const gl::Inputs buffers{{{"nearer_light", &nearer.light},
                                  {"nearer_depth", &nearer.depth},
                                  {"sheet_light", &sheet_light_.resize(job.size)},
                                  {"sheet_depth", &sheet_depth_.resize(job.size)}},
                                 {{"FIRST_SHEET", i == 0},
                                  {"COUNTS_STEPS", frame.shown == DebugView::cloud_steps},
                                  {"RAYS", static_cast<int>(job.layout)},
                                  {"LIGHT_SAMPLES", frame.scene.quality.light_samples}}};
        std::vector<const gl::Inputs*> all{&sheets[i].inputs, &buffers};
        all.insert(all.end(), reads.begin(), reads.end());

        runner.run({.name = job.name,
                    .shader = "clouds/march.frag",
                    .reads = all,
                    .writes = {{"light", &sheet_light_}, {"depth", &sheet_depth_}},
                    .rows = job.rows});
        runner.run({.name = job.name + "_merge",
                    .shader = "clouds/merge.frag",
                    .reads = all,
                    .writes = {{"light", &result.light.resize(job.size)}, {"depth", &result.depth.resize(job.size)}},
                    .rows = job.rows});
    }
}

}  // namespace virga
