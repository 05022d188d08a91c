#include "render/clouds/accumulation/cloud_samples.hpp"

#include <algorithm>

namespace virga {

void CloudSamples::add(gl::PassRunner& runner, const Frame& frame, const MarchReads& reads, CloudMarch& march) {
    // The errors that are allowed suit a picture of this many samples, and shrink for one of more.
    constexpr float usual_samples = 8;
    const glm::ivec2 size = frame.view.size;
    if (frame.sampling.index != count_ || glm::ivec2(light_.size()) != size) count_ = 0;
    const bool may_skip = count_ >= std::max(frame.sampling.count / 4, 2) && frame.sampling.count > 0;
    sums_.flip(size);
    spreads_.flip(size);
    gl::Bindings values{{"cloud_sums", &sums_.previous()}, {"cloud_spreads", &spreads_.previous()}};
    converged_.resize(divide_up(size, glsl::block_side));
    if (may_skip) {
        values["tolerance"] = std::sqrt(usual_samples / static_cast<float>(frame.sampling.count));
        runner.run({.name = "clouds.settle",
                    .shader = "clouds/accumulation/converged.frag",
                    .values = values,
                    .writes = {{"converged", &converged_}}});
    }
    march.run(runner, frame, {glsl::RayLayout::every_pixel, size, &converged_, may_skip ? glsl::block_side : 0}, reads);
    values.insert({{"marched_light", &march.light()},
                   {"marched_depth", &march.depth()},
                   {"skipped", &converged_},
                   {"has_sums", count_ > 0},
                   {"may_skip", may_skip}});
    runner.run({.name = "clouds.settle",
                .shader = "clouds/accumulation/accumulate.frag",
                .values = values,
                .writes = {{"light", &light_.resize(size)},
                           {"depth", &depth_.resize(size)},
                           {"new_sums", &sums_.current()},
                           {"new_spreads", &spreads_.current()}}});
    ++count_;
}

}  // namespace virga
