#include "render/clouds/cloud_samples.hpp"

#include <algorithm>

namespace virga {

void CloudSamples::add(gl::PassRunner& runner, const Frame& frame, const CloudField& field, const AirReads& air,
                       CloudMarch& march) {
    constexpr int settling_block = 4;  // BLOCK
    // The errors that are allowed suit a picture of this many samples, and shrink for one of more.
    constexpr float usual_samples = 8;
    const glm::ivec2 size = frame.view.size;
    if (frame.index != count_ || glm::ivec2(light_.size()) != size) count_ = 0;
    const bool may_rest = count_ >= std::max(frame.samples / 4, 2) && frame.samples > 0;
    sums_.flip(size);
    spreads_.flip(size);
    gl::Bindings values{{"cloud_sums", &sums_.previous()}, {"cloud_spreads", &spreads_.previous()}};
    settled_.resize(divide_up(size, settling_block));
    if (may_rest) {
        values["tolerance"] = std::sqrt(usual_samples / static_cast<float>(frame.samples));
        runner.run({.name = "clouds.settle",
                    .shader = "clouds/settled.frag",
                    .values = values,
                    .writes = {{"settled", &settled_}}});
    }
    march.run(runner, frame, {RayLayout::every_pixel, size, &settled_, may_rest ? settling_block : 0}, field, air);
    values.insert({{"marched_light", &march.light()},
                   {"marched_depth", &march.depth()},
                   {"resting", &settled_},
                   {"has_sums", count_ > 0},
                   {"may_rest", may_rest}});
    runner.run({.name = "clouds.settle",
                .shader = "clouds/gather_samples.frag",
                .values = values,
                .writes = {{"light", &light_.resize(size)},
                           {"depth", &depth_.resize(size)},
                           {"new_sums", &sums_.current()},
                           {"new_spreads", &spreads_.current()}}});
    ++count_;
}

}  // namespace virga
