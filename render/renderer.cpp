#include "render/renderer.hpp"

#include <algorithm>
#include <glm/common.hpp>

#include "render/scene/drawn_scene.hpp"

namespace virga {
namespace {

/// A camera that moves farther than this in one frame has cut to another place.
constexpr float longest_move_m = 500;
/// Whole Bayer cycles, and few enough that a float holds the index exactly.
constexpr int frame_index_period = 1 << 14;

/// With few samples in a pixel's history, a full pixel of jitter would show as shimmer.
constexpr float cloud_jitter_scale = 0.6F;

/// Points that fill a pixel evenly however many are taken, starting at its centre (Roberts' R2 sequence).
glm::vec2 pixel_jitter(int index) {
    return glm::fract(0.5 + static_cast<double>(index) * glm::dvec2(0.7548776662, 0.5698402910)) - 0.5;
}

/// Work for one dispatch of the path tracer: enough to amortise it, and too little to stall a desktop.
int looks_per_dispatch(glm::ivec2 size, int looks_in_all) {
    return std::clamp(looks_in_all / (size.x * size.y), 1, 4096);
}

bool same_camera(const View& a, const View& b) {
    return a.position == b.position && a.basis == b.basis && a.tan_half_fov == b.tan_half_fov;
}

Frame still_frame(const Shot& shot) {
    const View whole = View::of(shot.scene.camera, shot.size);
    const View view = shot.tile ? whole.window(*shot.tile) : whole;
    return {.scene = shot.scene,
            .lighting = lighting_of(shot.scene, shot.unit_cd_m2),
            .view = view,
            .previous_view = view,
            .drift = shot.drift,
            .previous_drift = shot.drift,
            .shown = shot.view,
            .keeps_layers = shot.keeps_layers,
            .comparison = shot.comparison};
}

Frame bound_frame(const Shot& shot, const gl::Texture& blue_noise) {
    Frame frame = still_frame(shot);
    frame.inputs = frame_inputs(frame, blue_noise);
    return frame;
}

}  // namespace

Renderer::Renderer(gl::ShaderReader read_shader) : runner_(std::move(read_shader)), blue_noise_(load_blue_noise()) {}

Shot Renderer::as_drawn(Shot shot) {
    Scene& scene = shot.scene;
    visible_layers_.clear();
    for (const CloudLayer& layer : scene.clouds.layers) visible_layers_.push_back(layer.visible);
    remove_hidden(scene, shot.drift);
    for (Model& model : scene.models) {
        if (model.on_ground) model.position.y += ground_altitude(scene, {model.position.x, model.position.z});
    }
    add_model_lamps(scene);
    std::ranges::stable_sort(scene.fog.volumes, {}, &FogVolume::priority);
    return shot;
}

void Renderer::prepare(Frame& frame) {
    frame.inputs = frame_inputs(frame, blue_noise_);
    unit_cd_m2_ = frame.lighting.unit_cd_m2;
    stage_.update(runner_, frame);
    view_.prepare(runner_, frame, stage_);
}

void Renderer::finish(const Frame& frame) {
    if (frame.comparison != Comparison::realtime_only && !stage_.clouds.empty()) tracer_.resolve(runner_, frame, air());
    std::vector<Glow> glows = heavens_.update(runner_, frame);
    if (const std::optional<Glow>& bolt = stage_.clouds.bolt()) glows.push_back(*bolt);
    const MirrorInputs mirror = mirror_.draw(runner_, frame, stage_, heavens_.inputs(), blue_noise_);
    view_.draw(runner_, frame, stage_, {mirror, tracer_.inputs(), heavens_.inputs(), glows});
}

void Renderer::draw_frame(Shot shot, float seconds) {
    shot = as_drawn(std::move(shot));
    const glm::ivec2 full_size = shot.size;
    shot.size = glm::max(glm::ivec2(glm::round(glm::vec2(full_size) * shot.scene.quality.render_scale)), 1);
    const float change = change_from_previous(shot);
    frame_index_ = change < 1 ? (frame_index_ + 1) % frame_index_period : 0;
    const Shot& before = previous_ ? *previous_ : shot;
    Frame frame = still_frame(shot);
    frame.previous_view = View::of(before.scene.camera, shot.size);
    frame.previous_drift = before.drift;
    frame.realtime = true;
    frame.index = frame_index_;
    edits_.add_frame(change);
    frame.history_trust = edits_.history_trust();
    // The tracer starts from shadows that are up to date.
    frame.refresh_share = change > 0 && shot.comparison != Comparison::realtime_only ? 1 : edits_.refresh_share();
    frame.seconds = seconds;
    frame.view.jitter_px = pixel_jitter(frame_index_);
    frame.cloud_jitter_px = cloud_jitter_scale * pixel_jitter(frame_index_ / 16);

    prepare(frame);
    const bool tracing = shot.comparison != Comparison::realtime_only;
    if (!tracing || change > 0 || stage_.props.changed() || shot.drift != before.drift ||
        !same_camera(frame.view, frame.previous_view) || shot.scene.lamps != before.scene.lamps ||
        shot.scene.fog.volumes != before.scene.fog.volumes) {
        tracer_.restart();
        traced_frames_ = 0;
    }
    frame.fog_paths = {traced_frames_, 1, traced_frames_};
    traced_frames_ += tracing ? 1 : 0;
    if (tracing && !stage_.clouds.empty()) {
        const int looks = looks_per_dispatch(shot.size, shot.looks);
        tracer_.advance(runner_, frame, stage_.clouds.all_media(), stage_.clouds.shade(), air(),
                        {.samples = 1 << 20, .looks = looks});
    }
    finish(frame);
    post_.analyse(runner_, frame, linear());
    post_.develop(runner_, frame, linear());
    post_.antialias(runner_, frame, view_.world().inputs(), view_.world().all_but_open_sky());
    post_.fit(runner_, full_size);
    previous_ = std::move(shot);
    shader_revision_ = runner_.shaders().revision();
}

void Renderer::add_final_sample(Shot shot, int index) {
    shot = as_drawn(std::move(shot));
    Frame frame = still_frame(shot);
    frame.index = index;
    frame.view.jitter_px = frame.cloud_jitter_px = pixel_jitter(index);
    constexpr int paths_per_seed = 1 << 20;
    frame.samples = shot.unit_cd_m2 ? 0 : shot.samples;
    const int paths = std::max((shot.samples + samples_beside_reference - 1) / samples_beside_reference, 1);
    frame.fog_paths = {shot.seed * paths_per_seed + index * paths, paths};
    prepare(frame);
    finish(frame);
    // At another size the history's textures have been made anew.
    if (previous_ && (previous_->size != shot.size || shot.tile)) forget_history();
}

void Renderer::develop_final(const Shot& shot) {
    analyse(shot, linear());
    develop_part(shot, linear(), {0, 0});
}

void Renderer::analyse(const Shot& shot, const gl::Texture& whole) {
    post_.analyse(runner_, bound_frame(as_drawn(shot), blue_noise_), whole);
}

void Renderer::develop_part(const Shot& shot, const gl::Texture& part, glm::ivec2 origin) {
    post_.develop(runner_, bound_frame(as_drawn(shot), blue_noise_), part, origin);
}

glm::vec3 Renderer::key_illuminance_lx(const Shot& shot) {
    const Shot drawn = as_drawn(shot);
    const Frame frame = bound_frame(drawn, blue_noise_);
    gl::Texture result({"key light", GL_RGBA32F});
    runner_.run({.name = "sky.key_light",
                 .shader = "sky/key_at_camera.frag",
                 .reads = {&frame.inputs, &stage_.sky.inputs()},
                 .writes = {{"illuminance", &result.resize(glm::ivec2(1))}}});
    return result.download().front() * frame.lighting.unit_cd_m2;
}

void Renderer::draw_final(const Shot& shot, int samples, const std::function<void()>& on_sample) {
    forget_history();
    for (int index = 0; index < samples; ++index) {
        add_final_sample(shot, index);
        if (on_sample) on_sample();
    }
    develop_final(shot);
}

float Renderer::trace_reference(Shot shot, int samples, int seed, bool restart) {
    shot = as_drawn(std::move(shot));
    Frame frame = bound_frame(shot, blue_noise_);
    if (restart) {
        forget_history();
        prepare(frame);
        tracer_.restart();
    }
    if (stage_.clouds.empty()) return 1;
    tracer_.advance(runner_, frame, stage_.clouds.all_media(), stage_.clouds.shade(), air(),
                    {samples, seed, looks_per_dispatch(frame.view.size, 1 << 23)});
    const PathTracer::Progress progress = tracer_.progress(runner_, true);
    const auto wanted = static_cast<float>(samples);
    return progress.fewest_paths >= wanted ? 1 : std::min(progress.mean_paths / wanted, 0.999F);
}

void Renderer::draw_reference(Shot shot, int samples, int seed) {
    shot.comparison = Comparison::reference_only;
    shot.samples = samples;
    shot.seed = seed;
    for (bool first = true; trace_reference(shot, samples, seed, first) < 1;) first = false;
    draw_final(shot, std::min(samples, samples_beside_reference));
}

float Renderer::reference_paths_per_pixel() {
    return stage_.clouds.empty() ? static_cast<float>(traced_frames_) : tracer_.progress(runner_, false).mean_paths;
}

std::vector<float> Renderer::cloud_voxels(Shot shot, const VoxelBox& box) {
    shot = as_drawn(std::move(shot));
    forget_history();
    const Frame frame = bound_frame(shot, blue_noise_);
    stage_.clouds.update_media(runner_, frame);
    return voxelize(runner_, frame, stage_.clouds.strata(), box, voxels_);
}

float Renderer::change_from_previous(const Shot& shot) const {
    if (!previous_ || previous_->size != shot.size || previous_->view != shot.view ||
        (previous_->comparison == Comparison::error_map) != (shot.comparison == Comparison::error_map) ||
        shader_revision_ != runner_.shaders().revision() ||
        glm::distance(previous_->scene.camera.position, shot.scene.camera.position) > longest_move_m) {
        return 1;
    }
    return size_of_edit(previous_->scene, shot.scene);
}

const Weather* Renderer::weather(std::size_t layer) const {
    if (layer >= visible_layers_.size() || !visible_layers_[layer]) return nullptr;
    const auto first = visible_layers_.begin();
    return stage_.clouds.weather(static_cast<std::size_t>(std::count(first, first + static_cast<int>(layer), true)));
}

std::size_t Renderer::gpu_memory_bytes() {
    return runner_.bytes() + stage_.props.models().mesh_bytes();
}

std::size_t Renderer::peak_gpu_memory_bytes() {
    return std::max(runner_.peak_bytes(), runner_.bytes()) + stage_.props.models().mesh_bytes();
}

}  // namespace virga
