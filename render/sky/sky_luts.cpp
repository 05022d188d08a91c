#include "render/sky/sky.hpp"

namespace virga {
namespace {

// The shaders that read these tables know their sizes: see tables.glsl and air.glsl.
constexpr glm::ivec2 transmittance_size{128, 64};
constexpr glm::ivec2 daylight_size{96, 24};
constexpr glm::ivec2 view_size{192, 128};
constexpr glm::ivec3 aerial_size{64, 48, 2 * 24};

/// Steps that move the horizon by less than a pixel: its dip goes as the root of the altitude.
float rounded_altitude(double altitude) {
    constexpr double root_step = 0.2;
    const double root = std::max(std::round(std::sqrt(altitude) / root_step), 1.0) * root_step;
    return static_cast<float>(std::exp(std::round(std::log(root * root) * 100) / 100));
}

}  // namespace

void Sky::update_tables(gl::PassRunner& runner, const Frame& frame) {
    inputs_.values = {
        {"sky_transmittance", &transmittance_.resize(transmittance_size)},
        {"sky_multiple_scattering", &multiple_scattering_.resize(daylight_size)},
        {"sky_irradiance", &irradiance_.resize(daylight_size)},
        {"sky_view", &view_.resize(view_size)},
        {"aerial_perspective", &aerial_perspective_.resize(aerial_size)},
        {"sky_altitude", rounded_altitude(frame.view.position.y)},
    };
    const std::vector<const gl::Inputs*> reads{&frame.inputs, &inputs_};
    // These tables are for one light of unit strength, by day and by night.
    const gl::Inputs one_light{frame.inputs.values, {{"NIGHT", 0}, {"TOWN", 0}, {"MIRRORED", 0}}};
    runner.run({.name = "sky.transmittance",
                .shader = "sky/transmittance.frag",
                .reads = reads,
                .writes = {{"transmittance", &transmittance_}}});
    runner.run({.name = "sky.multiple_scattering",
                .shader = "sky/multiple_scattering.frag",
                .reads = {&one_light, &inputs_},
                .writes = {{"table", &multiple_scattering_}}});
    runner.run({.name = "sky.irradiance",
                .shader = "sky/irradiance.frag",
                .reads = {&one_light, &inputs_},
                .writes = {{"table", &irradiance_}}});
    // In a slow time-lapse the sky changes too little in a few frames to see.
    constexpr float slow_refresh = 0.1F;
    constexpr int frames_per_view = 4;
    if (frame.refresh_share > 0 && frame.refresh_share < slow_refresh && frame.index % frames_per_view != 0) return;
    runner.run({.name = "sky.view", .shader = "sky/sky_view.comp", .reads = reads, .writes = {{"table", &view_}}});
    runner.run({.name = "sky.aerial_perspective",
                .shader = "sky/aerial_perspective.comp",
                .reads = reads,
                .writes = {{"table", &aerial_perspective_}},
                .by_column = true});
}

}  // namespace virga
