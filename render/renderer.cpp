#include "render/renderer.hpp"

#include <algorithm>
#include <glm/common.hpp>

namespace virga {
namespace {

/// A camera that moves farther than this in one frame has cut to another place.
constexpr float longest_move_m = 500;
/// Whole Bayer cycles, and few enough that a float holds the index exactly.
constexpr int frame_index_period = 1 << 14;

/// Points that fill a pixel evenly however many are taken, starting at its centre (Roberts' R2 sequence).
glm::vec2 pixel_jitter(int index) {
    return glm::fract(0.5 + static_cast<double>(index) * glm::dvec2(0.7548776662, 0.5698402910)) - 0.5;
}

bool same_weather_images(const Scene& a, const Scene& b) {
    return std::ranges::equal(a.clouds.layers, b.clouds.layers, {}, &CloudLayer::weather_image, &CloudLayer::weather_image);
}

}  // namespace

Renderer::Renderer(gl::ShaderReader read_shader) : runner_(std::move(read_shader)), blue_noise_(load_blue_noise()) {}

void Renderer::draw_linear(Frame& frame, DebugView view) {
    frame.inputs = frame_inputs(frame, blue_noise_);
    unit_cd_m2_ = frame.lighting.unit_cd_m2;
    const std::vector<const gl::Inputs*> all{&frame.inputs,    &sky_.inputs(),     &terrain_.inputs(), &cloud_field_.inputs(),
                                             &world_.inputs(), &froxels_.inputs(), &fog_.inputs(),     &clouds_.inputs()};

    // What does not depend on where the camera looks. Most frames find nearly all of it up to date.
    sky_.update_tables(runner_, frame);
    terrain_.update(runner_, frame);
    cloud_field_.update(runner_, frame, sky_.inputs());

    // What lies along the camera's rays.
    world_.trace(runner_, frame, terrain_.inputs());
    froxels_.update(runner_, frame, terrain_.inputs(), cloud_field_.inputs());
    sky_.shade_haze(runner_, frame, froxels_.inputs(), froxels_.grid(), cloud_field_.inputs());
    fog_.integrate(runner_, frame, froxels_.grid(), all, cloud_field_.shape_noise());
    clouds_.render(runner_, frame, cloud_field_.sheets(), all);
    world_.shade(runner_, frame, all);
    post_.composite(runner_, frame, view, all);
}

void Renderer::draw_frame(const Shot& shot, float seconds) {
    frame_index_ = previous_ ? (frame_index_ + 1) % frame_index_period : 0;
    const Shot& before = previous_ ? *previous_ : shot;
    Frame frame{.scene = shot.scene,
                .lighting = lighting_of(shot.scene),
                .view = View::of(shot.scene.camera, shot.size),
                .previous_view = View::of(before.scene.camera, shot.size),
                .drift = shot.drift,
                .previous_drift = before.drift,
                .realtime = true,
                .index = frame_index_,
                .history_trust = trust_in_history(shot),
                .seconds = seconds};
    draw_linear(frame, shot.view);
    post_.develop(runner_, frame, shot.view);
    previous_ = shot;
    shader_revision_ = runner_.shaders().revision();
}

void Renderer::draw_final(const Shot& shot, int samples, const std::function<void()>& on_sample) {
    forget_history();
    const View view = View::of(shot.scene.camera, shot.size);
    Frame frame{shot.scene, lighting_of(shot.scene), view, view, shot.drift, shot.drift};
    for (frame.index = 0; frame.index < samples; ++frame.index) {
        frame.view.jitter_px = pixel_jitter(frame.index);
        draw_linear(frame, shot.view);
        if (on_sample) on_sample();
    }
    post_.develop(runner_, frame, shot.view);
}

float Renderer::trust_in_history(const Shot& shot) const {
    if (!previous_ || previous_->size != shot.size || previous_->view != shot.view ||
        shader_revision_ != runner_.shaders().revision() || !same_weather_images(previous_->scene, shot.scene) ||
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
