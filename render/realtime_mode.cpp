#include "render/realtime_mode.hpp"

#include <glm/common.hpp>
#include <glm/trigonometric.hpp>

namespace virga {
namespace {

/// A camera that moves farther than this in one frame has cut to another place.
constexpr float longest_move_m = 500;
/// Whole Bayer cycles, and few enough that a float holds the index exactly.
constexpr int frame_index_period = 1 << 14;
/// With few samples in a pixel's history, a full pixel of jitter would show as shimmer.
constexpr float cloud_jitter_scale = 0.5F;

bool same_camera(const View& a, const View& b) {
    return a.position == b.position && a.basis == b.basis && a.tan_half_fov == b.tan_half_fov && a.size == b.size;
}

/// Whether a history of the one size is worth resampling to the other.
bool are_alike(glm::ivec2 a, glm::ivec2 b) {
    constexpr int most_ratio = 2;
    return glm::all(glm::lessThanEqual(glm::max(a, b), most_ratio * glm::min(a, b)));
}

/// How far a turn has carried what was in the middle of the picture.
glm::vec2 slide_px(const View& view, const View& previous) {
    const glm::vec3 local = -previous.basis[2] * view.basis;
    return local.z < 0 ? glm::vec2(local) / -local.z / view.for_shaders().pixel_angle : glm::vec2(0);
}

}  // namespace

void RealtimeMode::draw(Shot shot, float seconds) {
    const glm::ivec2 full_size = shot.size;
    const Frame& frame = begin(std::move(shot), seconds);
    draw_linear();
    develop(frame, full_size);
}

const Frame& RealtimeMode::begin(Shot given, float seconds) {
    given = pipeline_->as_drawn(std::move(given));
    given.size = glm::max(glm::ivec2(glm::round(glm::vec2(given.size) * given.scene.quality.render_scale)), 1);
    const float change = change_from_previous(given);
    const std::optional<Shot> previous = std::move(last_);
    const Shot& shot = last_.emplace(std::move(given));

    const Shot& before = previous ? *previous : shot;
    edits_.add_frame(change);
    layer_edits_.add_frame(edits_.is_cut() ? 1
                                           : std::max(size_of_edit(before.scene, shot.scene, "clouds.layers"),
                                                      size_of_change(shot.scene, before.assets, shot.assets)));
    frame_index_ = change < 1 ? (frame_index_ + 1) % frame_index_period : 0;
    // The tracer starts from shadows that are up to date.
    const bool refreshes_all = change > 0 && shot.comparison != Comparison::realtime_only;

    Frame& frame = frame_.emplace(Pipeline::frame_of(shot));
    frame.history.view = before.whole_view();
    frame.history.drift = before.drift;
    frame.realtime = true;
    frame.sampling.index = frame_index_;
    frame.history.trust = edits_.history_trust();
    frame.history.gain = previous ? pre_exposure_cd_m2_ / frame.lighting.pre_exposure_cd_m2 : 1;
    frame.edits.pace = edits_.pace();
    frame.layer_edits.pace = layer_edits_.pace();
    // The Bayer order slides with the sky. Fixed to the screen, at some speeds it would never sample some columns of
    // it.
    sky_slide_px_ = change < 1
                        ? glm::mod(sky_slide_px_ + slide_px(frame.view, frame.history.view), float{glsl::block_side})
                        : glm::vec2(0);
    frame.sampling.ray_offset = (bayer_offset(frame_index_) + glm::ivec2(glm::round(sky_slide_px_))) % glsl::block_side;
    frame.edits.refresh_share = refreshes_all ? 1 : edits_.refresh_share();
    frame.layer_edits.refresh_share = refreshes_all ? 1 : layer_edits_.refresh_share();
    if (edits_.is_cut() || refreshes_all)
        light_ = {};
    else
        light_.add_frame(glm::degrees(glm::distance(frame.lighting.key.direction, key_direction_)));
    key_direction_ = frame.lighting.key.direction;
    frame.light_refresh = light_.refresh();
    frame.history.seconds = seconds;
    frame.has_taa = shot.is_jittered;
    frame.streaks = {edits_.is_cut() ? CameraMotion{}
                                     : CameraMotion::between(before.scene.camera, shot.scene.camera, seconds)};
    if (shot.is_jittered) frame.view.jitter_px = pixel_jitter(frame_index_);
    frame.sampling.cloud_jitter_px =
        cloud_jitter_scale * paired_pixel_jitter(frame_index_ / (glsl::block_side * glsl::block_side));

    pipeline_->update_shared(frame);
    if (change > 0 || outdates_paths(frame, shot, before)) {
        pipeline_->tracer.restart();
        traced_frames_ = 0;
    }
    pre_exposure_cd_m2_ = frame.lighting.pre_exposure_cd_m2;
    shader_revision_ = pipeline_->runner.shaders().revision();
    return frame;
}

void RealtimeMode::draw_linear(const HostInputs& host) {
    if (!frame_ || !last_) throw std::logic_error("no frame has been begun");
    frame_->host = host;
    pipeline_->view.prepare(pipeline_->runner, *frame_, pipeline_->shared);
    advance_tracer(*frame_, last_->lookups);
    pipeline_->finish(*frame_);
}

void RealtimeMode::develop(const Frame& frame, glm::ivec2 full_size) {
    Pipeline& pipeline = *pipeline_;
    const gl::Texture& linear = pipeline.view.composite().linear();
    World& world = pipeline.view.world();
    pipeline.post.analyse(pipeline.runner, frame, linear);
    pipeline.post.develop(pipeline.runner, frame, linear);
    pipeline.post.apply_taa(pipeline.runner, frame, world.inputs(), pipeline.view.gbuffer(), world.all_but_open_sky());
    // TAA would wipe the drops out, and keep their trails, so they are developed apart and drawn after it.
    if (DropSprites& drops = pipeline.view.drops(); frame.has_taa) {
        const gl::Texture& developed =
            pipeline.post.develop_streaks(pipeline.runner, frame, linear, drops.ends(), drops.light());
        drops.draw_with_light(pipeline.runner, frame, world.inputs(), developed, pipeline.post.canvas());
    }
    pipeline.post.upscale(pipeline.runner, full_size);
}

void RealtimeMode::keep_history_only_of(const Shot& drawn) {
    if (!last_) return;
    Scene scene = drawn.scene;
    scene.quality.render_scale = last_->scene.quality.render_scale;
    if (last_->drift != drawn.drift || !same_values(last_->scene, scene) ||
        size_of_change(scene, last_->assets, drawn.assets) > 0)
        forget_history();
}

bool RealtimeMode::outdates_paths(const Frame& frame, const Shot& shot, const Shot& before) const {
    return shot.comparison == Comparison::realtime_only || pipeline_->shared.props.changed() ||
           shot.drift != before.drift || !same_camera(frame.view, frame.history.view) ||
           shot.scene.lamps != before.scene.lamps || shot.scene.fog.volumes != before.scene.fog.volumes;
}

void RealtimeMode::advance_tracer(Frame& frame, int lookups) {
    constexpr int endless_paths = 1 << 20;
    frame.sampling.fog_paths = {traced_frames_, 1, traced_frames_};
    if (frame.wanted.comparison == Comparison::realtime_only) return;
    ++traced_frames_;
    if (!pipeline_->shared.clouds.empty()) pipeline_->trace(frame, endless_paths, 0, lookups);
}

float RealtimeMode::traced_paths_per_pixel() {
    return pipeline_->shared.clouds.empty() ? static_cast<float>(traced_frames_)
                                            : pipeline_->tracer.progress(pipeline_->runner, false).mean_paths;
}

float RealtimeMode::change_from_previous(const Shot& shot) const {
    if (!last_ || !are_alike(last_->size, shot.size) || last_->view != shot.view ||
        (last_->comparison == Comparison::error_map) != (shot.comparison == Comparison::error_map) ||
        shader_revision_ != pipeline_->runner.shaders().revision() ||
        glm::distance(last_->scene.camera.position, shot.scene.camera.position) > longest_move_m) {
        return 1;
    }
    // A change of scale is only a change of size.
    Scene before = last_->scene;
    before.quality.render_scale = shot.scene.quality.render_scale;
    return std::max(size_of_edit(before, shot.scene), size_of_change(shot.scene, last_->assets, shot.assets));
}

}  // namespace virga
