#include "render/post/post_process.hpp"

#include <algorithm>
#include <glm/common.hpp>
#include <limits>

namespace virga {
namespace {

/// The pyramid ends at a like share of any picture, so that bloom and metering do not depend on its size.
constexpr int smallest_level_height = 6;
constexpr int metering_height = 40;
/// A half float holds sixteen times this, and more, in whole numbers.
constexpr int stamps = 100;

/// A black body's radiance at the wavelengths of the three channels, by Planck's law.
glm::vec3 black_body(float kelvin) {
    constexpr float second_radiation_constant_um_k = 14388;
    const auto at = [&](float um) { return 1 / (std::pow(um, 5.0F) * std::expm1(second_radiation_constant_um_k / (um * kelvin))); };
    return {at(0.615F), at(0.545F), at(0.455F)};
}

glm::vec3 white_balance_gains(float kelvin) {
    const glm::vec3 gains = black_body(6500) / black_body(kelvin);
    return gains / glm::dot(gains, glm::vec3(0.2126F, 0.7152F, 0.0722F));
}

gl::Texture& level_of(std::vector<gl::Texture>& levels, std::size_t index, const char* label, glm::ivec2 size) {
    while (levels.size() <= index) levels.emplace_back(gl::TextureSpec{label});
    return levels[index].resize(size);
}

}  // namespace

void PostProcess::composite(gl::PassRunner& runner, const Frame& frame, std::vector<const gl::Inputs*> reads) {
    constexpr float half_float_max = 65000;
    linear_ = &(frame.realtime ? realtime_ : accumulated_).resize(frame.view.size);
    gl::Pass pass{.name = "post.composite",
                  .shader = "post/composite.frag",
                  .reads = std::move(reads),
                  .values = {{"brightest", frame.realtime ? half_float_max : std::numeric_limits<float>::max()}},
                  .defines = {{"VIEW", static_cast<int>(frame.shown)}, {"COMPARISON", static_cast<int>(frame.comparison)}},
                  .writes = {{"picture", linear_}}};
    if (!frame.realtime && frame.index > 0) pass.blend = 1 / static_cast<float>(frame.index + 1);
    runner.run(pass);
}

void PostProcess::antialias(gl::PassRunner& runner, const Frame& frame, const gl::Inputs& world, const gl::Mask& mask) {
    const auto previous_stamp = static_cast<float>(stamp_);
    stamp_ = stamp_ % stamps + 1;
    smoothed_.flip(frame.view.size);
    // Before a stamp comes round again, nothing may be left that bears it.
    if (stamp_ <= 2) glClearTexImage(smoothed_.current().id(), 0, GL_RGBA, GL_FLOAT, nullptr);
    runner.run({.name = "post.antialias",
                .shader = "post/antialias.frag",
                .reads = {&frame.inputs, &world},
                .values = {{"picture", linear_}, {"history", &smoothed_.previous()}, {"stamp", static_cast<float>(stamp_)}, {"previous_stamp", previous_stamp}},
                .writes = {{"smoothed", &smoothed_.current()}},
                .mask = mask});
}

void PostProcess::develop(gl::PassRunner& runner, const Frame& frame) {
    const Post& post = frame.scene.post;
    build_pyramid(runner);
    meter(runner, frame);
    const gl::Inputs steps{{{"metered_ev100", &ev100_.current()},
                            {"bloom", &spread_bloom(runner)},
                            {"rays", &rays_},
{"smoothed", &smoothed_.current()},
{"stamp", static_cast<float>(stamp_)},
                            {"white_balance_gains", white_balance_gains(post.white_balance)}},
                           {{"SMOOTHED", frame.realtime},
{"SUN_RAYS", post.sun_rays.intensity > 0},
                            {"SHOWS_LIGHT", shows_light(frame.shown) && frame.comparison != Comparison::error_map},
                            {"SHOWS_DISTANCE", shows_distance(frame.shown)}}};
    if (post.sun_rays.intensity > 0) {
        runner.run({.name = "post.sun_rays",
                    .shader = "post/sun_rays.frag",
                    .reads = {&frame.inputs, &steps},
                    .values = {{"picture", &pyramid_.front()}},
                    .writes = {{"rays", &rays_.resize(glm::ivec2(pyramid_.front().size()))}}});
    }
    runner.run({.name = "post.display",
                .shader = "post/display.frag",
                .reads = {&frame.inputs, &steps},
                .values = {{"picture", linear_}},
                .writes = {{"display", &display_.resize(frame.view.size)}}});
}

void PostProcess::build_pyramid(gl::PassRunner& runner) {
    glm::ivec2 size = divide_up(glm::ivec2(linear_->size()), 4);
    std::size_t count = 0;
    do {
        gl::Texture& level = level_of(pyramid_, count, "picture pyramid", size);
        runner.run({.name = "post.bloom",
                    .shader = "post/downsample.frag",
                    .values = {{"source", count == 0 ? linear_ : &pyramid_[count - 1]}},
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
    const auto small = std::ranges::find_if(pyramid_, [](const gl::Texture& level) { return level.size().y <= metering_height; });
    const float lag = frame.scene.exposure.adaptation;
    const float kept = lag > 0 ? std::exp(-frame.seconds / lag) * frame.history_trust : 0;
    ev100_.flip(glm::ivec2(1));
    runner.run({.name = "post.exposure",
                .shader = "post/exposure.comp",
                .reads = {&frame.inputs},
                .values = {{"picture", &*small}, {"previous", &ev100_.previous()}, {"adaptation_share", 1 - kept}},
                .writes = {{"exposure_value", &ev100_.current()}}});
}

}  // namespace virga
