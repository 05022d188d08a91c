#include "render/renderer.hpp"

#include <algorithm>
#include <glm/common.hpp>

#include "render/gl/driver.hpp"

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
    return std::clamp(looks_in_all / (size.x * size.y), 4, 4096);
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

Renderer::Renderer(gl::ShaderReader read_shader)
    : runner_(std::move(read_shader)), blue_noise_(load_blue_noise()), is_software_(gl::driver_info().software) {}

LightReads Renderer::lights() const {
    return {cloud_field_.shade(), terrain_.inputs(), props_.inputs(), clusters_.inputs()};
}

void Renderer::prepare(Frame& frame) {
    frame.inputs = frame_inputs(frame, blue_noise_);
    unit_cd_m2_ = frame.lighting.unit_cd_m2;

    // What does not depend on where the camera looks. Most frames find nearly all of it up to date.
    sky_.update_tables(runner_, frame);
    terrain_.update(runner_, frame);
    cloud_field_.update_media(runner_, frame);
    cloud_field_.update_light(runner_, frame, sky_.inputs());

    // The ground's distance, and the air and fog in front of it.
    props_.update(runner_, frame, terrain_.inputs());
    world_.trace(runner_, frame, terrain_.inputs(), props_.inputs());
    clusters_.update(frame);
    froxels_.update(runner_, frame, sky_.inputs(), world_.inputs(), lights(), props_.changed());
    sky_.shade_haze(runner_, frame, froxels_.inputs(), froxel_grid(frame), cloud_field_.shade(),
                    cloud_field_.shape_noise());
    fog_.integrate(runner_, frame, air(), cloud_field_.shade(), clusters_.inputs(), cloud_field_.shape_noise());
}

void Renderer::finish(const Frame& frame) {
    clouds_.render(runner_, frame, cloud_field_, air(), composite_.canvas(frame));
    if (frame.comparison != Comparison::realtime_only && !cloud_field_.empty()) tracer_.resolve(runner_, frame, air());
    world_.shade(runner_, frame, air(), lights(), clouds_.inputs(), composite_.canvas(frame));
    std::vector<Glow> glows = heavens_.update(runner_, frame);
    if (const std::optional<Glow>& bolt = cloud_field_.bolt()) glows.push_back(*bolt);
    composite_.run(runner_, frame, {air(), fog_.inputs(), clouds_.inputs(), tracer_.inputs(), heavens_.inputs(), glows},
                   world_.sky(), world_.surfaces());
}

void Renderer::draw_frame(Shot shot, float seconds) {
    const glm::ivec2 full_size = shot.size;
    shot.size = glm::max(glm::ivec2(glm::round(glm::vec2(full_size) * shot.scene.quality.render_scale)), 1);
    frame_index_ = previous_ ? (frame_index_ + 1) % frame_index_period : 0;
    const Shot& before = previous_ ? *previous_ : shot;
    Frame frame = still_frame(shot);
    frame.previous_view = View::of(before.scene.camera, shot.size);
    frame.previous_drift = before.drift;
    frame.realtime = true;
    frame.index = frame_index_;
    frame.history_trust = trust_in_history(shot);
    frame.seconds = seconds;
    frame.view.jitter_px = pixel_jitter(frame_index_);
    frame.cloud_jitter_px = cloud_jitter_scale * pixel_jitter(frame_index_ / 16);

    prepare(frame);
    const bool tracing = shot.comparison != Comparison::realtime_only && !cloud_field_.empty();
    if (!tracing || frame.history_trust < 1 || props_.changed() || shot.drift != before.drift ||
        !same_camera(frame.view, frame.previous_view)) {
        tracer_.restart();
    }
    if (tracing) {
        const int looks = looks_per_dispatch(shot.size, is_software_ ? 1 << 21 : 1 << 25);
        tracer_.advance(runner_, frame, cloud_field_.all_media(), cloud_field_.shade(), air(),
                        {.samples = 1 << 20, .looks = looks});
    }
    finish(frame);
    post_.analyse(runner_, frame, composite_.linear());
    post_.develop(runner_, frame, composite_.linear());
    post_.antialias(runner_, frame, world_.inputs(), world_.all_but_open_sky());
    post_.fit(runner_, full_size);
    previous_ = std::move(shot);
    shader_revision_ = runner_.shaders().revision();
}

void Renderer::add_final_sample(const Shot& shot, int index) {
    Frame frame = still_frame(shot);
    frame.index = index;
    frame.view.jitter_px = frame.cloud_jitter_px = pixel_jitter(index);
    prepare(frame);
    finish(frame);
    // At another size the history's textures have been made anew.
    if (previous_ && (previous_->size != shot.size || shot.tile)) forget_history();
}

void Renderer::develop_final(const Shot& shot) {
    analyse(shot, composite_.linear());
    develop_part(shot, composite_.linear(), {0, 0});
}

void Renderer::analyse(const Shot& shot, const gl::Texture& whole) {
    post_.analyse(runner_, bound_frame(shot, blue_noise_), whole);
}

void Renderer::develop_part(const Shot& shot, const gl::Texture& part, glm::ivec2 origin) {
    post_.develop(runner_, bound_frame(shot, blue_noise_), part, origin);
}

glm::vec3 Renderer::key_illuminance_lx(const Shot& shot) {
    const Frame frame = bound_frame(shot, blue_noise_);
    gl::Texture result({"key light", GL_RGBA32F});
    runner_.run({.name = "sky.key_light",
                 .shader = "sky/key_at_camera.frag",
                 .reads = {&frame.inputs, &sky_.inputs()},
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

float Renderer::trace_reference(const Shot& shot, int samples, int seed, bool restart) {
    Frame frame = bound_frame(shot, blue_noise_);
    if (restart) {
        forget_history();
        prepare(frame);
        tracer_.restart();
    }
    if (cloud_field_.empty()) return 1;
    tracer_.advance(runner_, frame, cloud_field_.all_media(), cloud_field_.shade(), air(),
                    {samples, seed, looks_per_dispatch(frame.view.size, 1 << 23)});
    const PathTracer::Progress progress = tracer_.progress(runner_);
    const auto wanted = static_cast<float>(samples);
    return progress.fewest_paths >= wanted ? 1 : std::min(progress.mean_paths / wanted, 0.999F);
}

void Renderer::draw_reference(Shot shot, int samples, int seed) {
    shot.comparison = Comparison::reference_only;
    for (bool first = true; trace_reference(shot, samples, seed, first) < 1;) first = false;
    draw_final(shot, std::min(samples, samples_beside_reference));
}

std::vector<float> Renderer::cloud_voxels(const Shot& shot, const VoxelBox& box) {
    forget_history();
    const Frame frame = bound_frame(shot, blue_noise_);
    cloud_field_.update_media(runner_, frame);
    return voxelize(runner_, frame, cloud_field_.strata(), box, voxels_);
}

float Renderer::trust_in_history(const Shot& shot) const {
    if (!previous_ || previous_->size != shot.size || previous_->view != shot.view ||
        (previous_->comparison == Comparison::error_map) != (shot.comparison == Comparison::error_map) ||
        shader_revision_ != runner_.shaders().revision() ||
        glm::distance(previous_->scene.camera.position, shot.scene.camera.position) > longest_move_m) {
        return 0;
    }
    return 1 - history_damage(previous_->scene, shot.scene);
}

std::size_t Renderer::gpu_memory_bytes() {
    std::size_t bytes = 0;
    for (const auto& texture : runner_.textures()) bytes += texture->bytes;
    return bytes;
}

}  // namespace virga
