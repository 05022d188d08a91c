#include "render/realtime_mode.hpp"

#include <glm/common.hpp>

namespace virga {
namespace {

/// A camera that moves farther than this in one frame has cut to another place.
constexpr float longest_move_m = 500;
/// Whole Bayer cycles, and few enough that a float holds the index exactly.
constexpr int frame_index_period = 1 << 14;
/// With few samples in a pixel's history, a full pixel of jitter would show as shimmer.
constexpr float cloud_jitter_scale = 0.6F;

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
    Pipeline& pipeline = *pipeline_;
    shot = pipeline.as_drawn(std::move(shot));
    const glm::ivec2 full_size = shot.size;
    shot.size = glm::max(glm::ivec2(glm::round(glm::vec2(full_size) * shot.scene.quality.render_scale)), 1);

    const Shot& before = previous_ ? *previous_ : shot;
    const float change = change_from_previous(shot);
    edits_.add_frame(change);
    layer_edits_.add_frame(edits_.is_cut() ? 1 : size_of_edit(before.scene, shot.scene, "clouds.layers"));
    frame_index_ = change < 1 ? (frame_index_ + 1) % frame_index_period : 0;
    // The tracer starts from shadows that are up to date.
    const bool refreshes_all = change > 0 && shot.comparison != Comparison::realtime_only;

    Frame frame = Pipeline::frame_of(shot);
    frame.previous_view = View::of(before.scene.camera, before.size);
    frame.previous_drift = before.drift;
    frame.realtime = true;
    frame.index = frame_index_;
    frame.history_trust = edits_.history_trust();
    frame.history_gain = previous_ ? pre_exposure_cd_m2_ / frame.lighting.pre_exposure_cd_m2 : 1;
    frame.edit_pace = edits_.pace();
    frame.layer_edit_pace = layer_edits_.pace();
    // The Bayer order slides with the sky. Fixed to the screen, at some speeds it would never sample some columns of
    // it.
    sky_slide_px_ = change < 1
                        ? glm::mod(sky_slide_px_ + slide_px(frame.view, frame.previous_view), float{glsl::block_side})
                        : glm::vec2(0);
    frame.ray_offset = (bayer_offset(frame_index_) + glm::ivec2(glm::round(sky_slide_px_))) % glsl::block_side;
    frame.refresh_share = refreshes_all ? 1 : edits_.refresh_share();
    frame.layer_refresh_share = refreshes_all ? 1 : layer_edits_.refresh_share();
    frame.seconds = seconds;
    frame.view.jitter_px = pixel_jitter(frame_index_);
    frame.cloud_jitter_px = cloud_jitter_scale * pixel_jitter(frame_index_ / (glsl::block_side * glsl::block_side));

    pipeline.prepare(frame);
    advance_tracer(frame, shot, change > 0);
    pipeline.finish(frame);

    const gl::Texture& linear = pipeline.view.composite().linear();
    World& world = pipeline.view.world();
    pipeline.post.analyse(pipeline.runner, frame, linear);
    pipeline.post.develop(pipeline.runner, frame, linear);
    pipeline.post.apply_taa(pipeline.runner, frame, world.inputs(), pipeline.view.gbuffer(), world.all_but_open_sky());
    pipeline.post.upscale(pipeline.runner, full_size);

    pre_exposure_cd_m2_ = frame.lighting.pre_exposure_cd_m2;
    previous_ = std::move(shot);
    shader_revision_ = pipeline.runner.shaders().revision();
}

void RealtimeMode::keep_history_only_of(const Shot& drawn) {
    if (!previous_) return;
    Scene scene = drawn.scene;
    scene.quality.render_scale = previous_->scene.quality.render_scale;
    if (previous_->drift != drawn.drift || !same_values(previous_->scene, scene)) forget_history();
}

void RealtimeMode::advance_tracer(Frame& frame, const Shot& shot, bool is_edited) {
    constexpr int endless_paths = 1 << 20;
    const Shot& before = previous_ ? *previous_ : shot;
    const bool is_shown = shot.comparison != Comparison::realtime_only;
    if (!is_shown || is_edited || pipeline_->shared.props.changed() || shot.drift != before.drift ||
        !same_camera(frame.view, frame.previous_view) || shot.scene.lamps != before.scene.lamps ||
        shot.scene.fog.volumes != before.scene.fog.volumes) {
        pipeline_->tracer.restart();
        traced_frames_ = 0;
    }
    frame.fog_paths = {traced_frames_, 1, traced_frames_};
    if (!is_shown) return;
    ++traced_frames_;
    if (!pipeline_->shared.clouds.empty()) pipeline_->trace(frame, endless_paths, 0, shot.lookups);
}

float RealtimeMode::traced_paths_per_pixel() {
    return pipeline_->shared.clouds.empty() ? static_cast<float>(traced_frames_)
                                            : pipeline_->tracer.progress(pipeline_->runner, false).mean_paths;
}

float RealtimeMode::change_from_previous(const Shot& shot) const {
    if (!previous_ || !are_alike(previous_->size, shot.size) || previous_->view != shot.view ||
        (previous_->comparison == Comparison::error_map) != (shot.comparison == Comparison::error_map) ||
        shader_revision_ != pipeline_->runner.shaders().revision() ||
        glm::distance(previous_->scene.camera.position, shot.scene.camera.position) > longest_move_m) {
        return 1;
    }
    // A change of scale is only a change of size.
    Scene before = previous_->scene;
    before.quality.render_scale = shot.scene.quality.render_scale;
    return size_of_edit(before, shot.scene);
}

}  // namespace virga
