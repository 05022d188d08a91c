#include <glm/gtc/type_ptr.hpp>

#include "render/base/input_error.hpp"
#include "render/gl/state_guard.hpp"
#include "render/include/virga/host_camera.hpp"
#include "render/include/virga/host_texture.hpp"
#include "render/include/virga/sky_state.hpp"
#include "render/renderer.hpp"

namespace virga {
namespace {

Vec3 as_array(glm::vec3 vector) {
    return {vector.x, vector.y, vector.z};
}

SkyLight light_for_host(const Frame& frame, const HostLight& measured, float white_cd_m2) {
    SkyLight light{.white_cd_m2 = white_cd_m2,
                   .sun_direction = as_array(frame.lighting.key.direction),
                   .sun_illuminance = as_array(measured.key_illuminance_lx() / white_cd_m2),
                   .shadow_texture = measured.shadow().id()};
    for (std::size_t i = 0; i < light.ambient.size(); ++i)
        light.ambient.at(i) = as_array(measured.ambient_cd_m2(i) / white_cd_m2);
    std::copy_n(glm::value_ptr(measured.to_shadow()), light.shadow_matrix.size(), light.shadow_matrix.begin());
    return light;
}

}  // namespace

struct SkyView::State {
    std::shared_ptr<Sky::State> sky;
    Renderer renderer;
    const Frame* frame = nullptr;  ///< Between `begin` and `draw`.
    HostedMode::DepthTerms depth{};
    float white_cd_m2 = 1;
    int frames_drawn = 0;
};

SkyView::SkyView(Sky& sky) {
    for_host([&] {
        const gl::StateGuard guard;
        state_ = std::make_unique<State>(State{sky.state_, Renderer(unless_moved(sky.state_).runner)});
    });
}

SkyView::SkyView(SkyView&&) noexcept = default;
SkyView& SkyView::operator=(SkyView&&) noexcept = default;
SkyView::~SkyView() = default;

SkyLight SkyView::begin(const SkyCamera& camera) {
    State& state = unless_moved(state_);
    Sky::State& sky = *state.sky;
    state.frame = nullptr;
    return for_host([&] {
        Shot shot{scene_at(sky.scene, sky.drift.time), sky.drift};
        // A sequence's next file is read in the background, and the last stands until then.
        sky.supply = sky.cache.find(shot.scene, sky.drift.time);
        sky.supply.check();
        shot.attach(sky.supply.assets);
        state.depth = see_through(camera, shot);
        sky.has_been_drawn = true;

        const gl::StateGuard guard;
        HostedMode& mode = state.renderer.hosted_mode();
        const Frame& frame = mode.begin(std::move(shot), camera.shadow_width_m);
        state.white_cd_m2 = camera.white_cd_m2 > 0 ? camera.white_cd_m2 : frame.lighting.pre_exposure_cd_m2;
        state.frame = &frame;
        return light_for_host(frame, mode.light(), state.white_cd_m2);
    });
}

void SkyView::draw(const SkyTarget& target) {
    State& state = unless_moved(state_);
    for_host([&] {
        if (state.frame == nullptr) throw InputError("each draw needs a begin before it");
        check_distinct(target);
        const gl::StateGuard guard;
        const glm::ivec2 size = state.frame->view.size;
        HostTexture depth(target.depth, "depth", size, HostTexture::Use::depth);
        HostTexture color(target.color, "color", size, HostTexture::Use::light);
        HostTexture light(target.light, "light", size, HostTexture::Use::light);
        HostTexture transmittance(target.transmittance, "transmittance", size, HostTexture::Use::share);
        if (depth.get() != nullptr) depth.get()->set_contents(gl::Signature{}.add(++state.frames_drawn));
        state.renderer.hosted_mode().finish(*std::exchange(state.frame, nullptr),
                                            {depth.get(), color.get(), light.get(), transmittance.get()}, state.depth,
                                            state.white_cd_m2);
        gl::check_no_reset();
    });
}

void SkyView::forget_history() {
    State& state = unless_moved(state_);
    state.frame = nullptr;
    state.renderer.realtime_mode().forget_history();
}

}  // namespace virga
