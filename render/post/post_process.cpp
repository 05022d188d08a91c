#include "render/post/post_process.hpp"

#include <algorithm>
#include <glm/common.hpp>

#include "render/frame/falling.hpp"
#include "render/sky/black_body.hpp"

namespace virga {
namespace {

/// The pyramid ends at a like share of any picture, so that bloom and metering do not depend on its size.
constexpr int smallest_level_height = 6;
constexpr float metering_height = 40;

glm::vec3 white_balance_gains(float kelvin) {
    // Ozone leaves daylight a little greener than a black body, and cameras allow for that.
    constexpr glm::vec3 daylight_tint{1, 0.965F, 1};
    const glm::vec3 gains = daylight_tint * black_body(6500) / black_body(kelvin);
    return gains / glm::dot(gains, glm::vec3(0.2126F, 0.7152F, 0.0722F));
}

glm::vec2 moon_subject(const Frame& frame) {
    // Its width as a share of the picture's height.
    constexpr glm::vec2 small_to_large{0.04F, 0.09F};
    const Lighting& lighting = frame.lighting;
    const float width = frame.view.may_show(lighting.moon.direction, 0)
                            ? lighting.moon_face.radius / (frame.view.tan_half_fov.y * frame.wanted.framed.y)
                            : 0;
    return {glm::smoothstep(small_to_large.x, small_to_large.y, width), lighting.moon_face.sunlit_radiance};
}

gl::Texture& level_of(std::vector<gl::Texture>& levels, std::size_t index, const char* label, glm::ivec2 size) {
    while (levels.size() <= index) levels.emplace_back(gl::TextureSpec{label});
    return levels[index].resize(size);
}

}  // namespace

void PostProcess::apply_taa(gl::PassRunner& runner, const Frame& frame, const DistanceInputs& distance,
                            const GBufferInputs& gbuffer, const gl::Mask& mask) {
    constexpr float plenty = 64;
    constexpr float ring_range_m = 14;
    const bool has_rings = (frame.scene.ground.wetness > 0 || frame.scene.water.enabled) &&
                           may_reach_camera(frame.scene, frame.assets, PrecipitationKind::rain);
    const float kept = frames_in_history_ * frame.history.trust;
    frames_in_history_ = std::min(kept + 1, plenty);
    taa_history_.flip(frame.view.size);
    runner.run({.name = "post.antialias",
                .shader = "post/taa.frag",
                .vertex_shader = "post/taa.vert",
                .reads = {&frame.inputs, &distance, &gbuffer},
                .values = {{"picture", &display_},
                           {"history", &taa_history_.previous()},
                           {"frames_in_history", kept},
                           {"ring_range", has_rings ? ring_range_m : 0}},
                .writes = {{"smoothed", &taa_history_.current()}},
                .mask = mask});
    runner.run({.name = "post.antialias",
                .shader = "gl/copy.frag",
                .values = {{"source", &taa_history_.current()}},
                .writes = {{"copy", &display_}},
                .mask = mask});
}

const gl::Texture& PostProcess::develop_streaks(gl::PassRunner& runner, const Frame& frame, const gl::Texture& linear,
                                                const gl::Texture& ends, const gl::Texture* light) {
    gl::Pass pass{
        .name = "drops.place",
        .shader = "post/develop_streaks.frag",
        .vertex_shader = "post/display.vert",
        .reads = {&frame.inputs, &analysis_},
        .values = {
            {"picture", &linear}, {"tile", glm::vec4(1, 1, 0, 0)}, {"streak_ends", &ends}, {"streak_light", light}}};
    if (light == nullptr) {
        runner.expect(pass);
        return streaks_;
    }
    pass.writes = {{"developed", &streaks_.resize(glm::ivec2(light->size()))}};
    runner.run(pass);
    return streaks_;
}

void PostProcess::upscale(gl::PassRunner& runner, glm::ivec2 size) {
    gl::Pass pass{.name = "post.upscale", .shader = "post/upscale.frag", .values = {{"source", &display_}}};
    if (glm::ivec2(display_.size()) == size) return runner.expect(pass);
    pass.writes = {{"larger", &enlarged_.resize(size)}};
    runner.run(pass);
    shown_ = &enlarged_;
}

void PostProcess::hold(gl::PassRunner& runner) {
    if (shown_ == &held_) return;
    runner.run({.name = "post.fade",
                .shader = "gl/copy.frag",
                .values = {{"source", shown_}},
                .writes = {{"copy", &held_.resize(glm::ivec2(shown_->size()))}}});
}

void PostProcess::fade_from_held(gl::PassRunner& runner, int frames_left) {
    shown_ = &display_;
    if (frames_left == 0 || held_.size() != display_.size()) return;
    runner.run({.name = "post.fade",
                .shader = "gl/copy.frag",
                .values = {{"source", &display_}},
                .writes = {{"copy", &held_}},
                .blend = gl::Blend::mix,
                .mix_weight = 1 / static_cast<float>(frames_left + 1)});
    shown_ = &held_;
}

void PostProcess::analyse(gl::PassRunner& runner, const Frame& frame, const gl::Texture& linear) {
    const Post& post = frame.scene.post;
    build_pyramid(runner, linear);
    meter(runner, frame);
    analysis_ = {{{"metered_ev100", &ev100_.current()},
                  {"bloom", &spread_bloom(runner)},
                  {"rays", &rays_},
                  {"white_balance_gains", white_balance_gains(post.white_balance)}},
                 {{"SUN_RAYS", gl::Toggle{post.sun_rays.intensity > 0}},
                  {"SHOWS_LIGHT", shows_light(frame.wanted.view) && frame.wanted.comparison != Comparison::error_map},
                  {"VIEW", static_cast<int>(frame.wanted.view)}}};
    gl::Pass rays{.name = "post.sun_rays", .shader = "post/sun_rays.frag", .reads = {&frame.inputs, &analysis_}};
    if (post.sun_rays.intensity <= 0) return runner.expect(rays);
    rays.values = {{"picture", &pyramid_.front()}};
    rays.writes = {{"rays", &rays_.resize(glm::ivec2(pyramid_.front().size()))}};
    runner.run(rays);
}

void PostProcess::develop(gl::PassRunner& runner, const Frame& frame, const gl::Texture& linear, glm::ivec2 origin) {
    const glm::ivec2 size(linear.size());
    const glm::vec2 whole(frame.view.size);
    shown_ = &display_.resize(size);
    runner.run({.name = "post.display",
                .shader = "post/display.frag",
                .vertex_shader = "post/display.vert",
                .reads = {&frame.inputs, &analysis_},
                .values = {{"picture", &linear},
                           {"tile", glm::vec4(glm::vec2(size) / whole, glm::vec2(origin) / whole)},
                           {"tile_origin", origin}},
                .writes = {{"display", &display_}}});
}

void PostProcess::build_pyramid(gl::PassRunner& runner, const gl::Texture& linear) {
    glm::ivec2 size = divide_up(glm::ivec2(linear.size()), 4);
    std::size_t count = 0;
    do {
        gl::Texture& level = level_of(pyramid_, count, "picture pyramid", size);
        runner.run({.name = "post.bloom",
                    .shader = "post/downsample.frag",
                    .values = {{"source", count == 0 ? &linear : &pyramid_[count - 1]}},
                    .writes = {{"smaller", &level}}});
        size = divide_up(size, 2);
        ++count;
    } while (size.y >= smallest_level_height);
    while (pyramid_.size() > count) pyramid_.pop_back();
}

const gl::Texture& PostProcess::spread_bloom(gl::PassRunner& runner) {
    const gl::Texture* wider = &pyramid_.back();
    for (std::size_t i = pyramid_.size() - 1; i-- > 0;) {
        gl::Texture& sum = level_of(bloom_, i, "bloom", glm::ivec2(pyramid_[i].size()));
        runner.run({.name = "post.bloom",
                    .shader = "post/upsample.frag",
                    .values = {{"level", &pyramid_[i]}, {"wider", wider}},
                    .writes = {{"bloom", &sum}}});
        wider = &sum;
    }
    return *wider;
}

void PostProcess::meter(gl::PassRunner& runner, const Frame& frame) {
    const auto small = std::ranges::find_if(pyramid_, [&](const gl::Texture& level) {
        return static_cast<float>(level.size().y) * frame.wanted.framed.y <= metering_height;
    });
    const float lag = frame.scene.exposure.adaptation;
    const float kept = lag > 0 ? std::exp(-frame.history.seconds / lag) * frame.history.trust : 0;
    ev100_.flip(glm::ivec2(1));
    runner.run({.name = "post.exposure",
                .shader = "post/exposure.comp",
                .reads = {&frame.inputs},
                .values = {{"picture", &*small},
                           {"previous", &ev100_.previous()},
                           {"framed", frame.wanted.framed},
                           {"adaptation_share", 1 - kept},
                           {"moon_subject", moon_subject(frame)}},
                .writes = {{"exposure_value", &ev100_.current()}}});
}

}  // namespace virga
