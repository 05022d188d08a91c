#include "render/post/composite.hpp"

#include <limits>

namespace virga {

gl::Texture& Composite::canvas(const Frame& frame) {
    return (frame.realtime ? realtime_ : sample_).resize(frame.view.size);
}

void Composite::run(gl::PassRunner& runner, const Frame& frame, const std::vector<const gl::Inputs*>& reads, const gl::Mask& sky,
                    const gl::Mask& surfaces) {
    constexpr float half_float_max = 65000;
    for (const bool over_sky : {true, false}) {
        runner.run({.name = "post.composite",
                    .shader = "post/composite.frag",
                    .reads = reads,
                    .values = {{"brightest", frame.realtime ? half_float_max : std::numeric_limits<float>::max()}},
                    .defines = {{"OVER_SKY", over_sky}, {"VIEW", static_cast<int>(frame.shown)}, {"COMPARISON", static_cast<int>(frame.comparison)}},
                    .writes = {{"picture", &canvas(frame)}},
                    .mask = over_sky ? sky : surfaces,
                    .blend = over_sky ? gl::Blend::none : gl::Blend::over});
    }
    linear_ = frame.realtime ? &realtime_ : &accumulated_;
    if (frame.realtime) return;
    runner.run({.name = "post.accumulate",
                .shader = "post/copy.frag",
                .values = {{"source", &sample_}},
                .writes = {{"copy", &accumulated_.resize(frame.view.size)}},
                .blend = frame.index == 0 ? gl::Blend::none : gl::Blend::mix,
                .mix_weight = 1 / static_cast<float>(frame.index + 1)});
}

}  // namespace virga
