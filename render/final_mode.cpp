#include "render/final_mode.hpp"

#include <algorithm>

namespace virga {
namespace {

/// A few points of the sequence lie off the pixel's centre on average, which would shift every edge.
glm::vec2 centred_jitter(int index, int count) {
    constexpr int most_that_matter = 64;
    if (index >= count || count > most_that_matter) return pixel_jitter(index);
    glm::vec2 sum(0);
    for (int i = 0; i < count; ++i) sum += pixel_jitter(i);
    return pixel_jitter(index) - sum / static_cast<float>(count);
}

}  // namespace

void FinalMode::draw(const Shot& shot, int samples, const std::function<void()>& on_sample) {
    realtime_->forget_history();
    for (int index = 0; index < samples; ++index) {
        add_sample(shot, index);
        if (on_sample) on_sample();
    }
    develop(shot);
}

void FinalMode::add_sample(Shot shot, int index) {
    constexpr int paths_per_seed = 1 << 20;
    shot = pipeline_->as_drawn(std::move(shot));
    Frame frame = Pipeline::frame_of(shot);
    frame.sampling.index = index;
    frame.view.jitter_px = frame.sampling.cloud_jitter_px = centred_jitter(index, shot.samples);
    frame.sampling.count = shot.pre_exposure_cd_m2 ? 0 : shot.samples;
    const int paths = std::max((shot.samples + samples_beside_reference - 1) / samples_beside_reference, 1);
    frame.sampling.fog_paths = {shot.seed * paths_per_seed + index * paths, paths};
    pipeline_->prepare(frame);
    pipeline_->finish(frame);
    realtime_->keep_history_only_of(shot);
}

void FinalMode::develop(const Shot& shot) {
    const gl::Texture& linear = pipeline_->view.composite().linear();
    analyse(shot, linear);
    develop_part(shot, linear, {0, 0});
}

void FinalMode::hold_display() {
    pipeline_->post.hold(pipeline_->runner);
}

void FinalMode::fade_in(int frames_left) {
    pipeline_->post.fade_from_held(pipeline_->runner, frames_left);
}

void FinalMode::analyse(const Shot& shot, const gl::Texture& whole) {
    pipeline_->post.analyse(pipeline_->runner, pipeline_->bound_frame_of(pipeline_->as_drawn(shot)), whole);
}

void FinalMode::develop_part(const Shot& shot, const gl::Texture& part, glm::ivec2 origin) {
    pipeline_->post.develop(pipeline_->runner, pipeline_->bound_frame_of(pipeline_->as_drawn(shot)), part, origin);
}

}  // namespace virga
