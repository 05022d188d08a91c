#include "render/sky/sky_luts.hpp"

#include "render/frame/falling.hpp"

namespace virga {

void SkyLuts::update(gl::PassRunner& runner, const Frame& frame) {
    inputs_.values = {
        {"transmittance_lut", &transmittance_.resize(glsl::transmittance_lut_size)},
        {"multiple_scattering_lut", &multiple_scattering_.resize(glsl::daylight_lut_size)},
        {"irradiance_lut", &irradiance_.resize(glsl::daylight_lut_size)},
        {"sky_view_lut", &view_.resize(glsl::sky_view_lut_size)},
        {"aerial_perspective_lut", &aerial_perspective_.resize(glsl::aerial_lut_size * glm::ivec3(1, 1, 2))},
    };
    const std::vector<const gl::Inputs*> reads{&frame.inputs, &inputs_};
    // These LUTs are for one light of unit strength, so the scene's own lights must not make them stale.
    const gl::Inputs one_light{
        {gl::block(glsl::AtmosphereUniforms{frame.scene.atmosphere, ground_from_afar(frame.scene.ground)}),
         gl::block(glsl::LightUniforms{})}};
    runner.run({.name = "sky.transmittance",
                .shader = "sky/transmittance_lut.frag",
                .reads = reads,
                .writes = {{"transmittance", &transmittance_}}});
    runner.run({.name = "sky.multiple_scattering",
                .shader = "sky/multiple_scattering_lut.frag",
                .reads = {&one_light, &inputs_},
                .writes = {{"lut", &multiple_scattering_}}});
    runner.run({.name = "sky.irradiance",
                .shader = "sky/irradiance_lut.frag",
                .reads = {&one_light, &inputs_},
                .writes = {{"lut", &irradiance_}}});
    // In a slow time-lapse the sky changes too little in a few frames to see.
    constexpr float slow_refresh = 0.1F;
    constexpr int frames_per_view = 4;
    if (frame.shadow_share() > 0 && frame.shadow_share() < slow_refresh && frame.sampling.index % frames_per_view != 0)
        return;
    runner.run({.name = "sky.view", .shader = "sky/sky_view_lut.comp", .reads = reads, .writes = {{"lut", &view_}}});
    runner.run({.name = "sky.aerial_perspective",
                .shader = "sky/aerial_perspective_lut.comp",
                .reads = reads,
                .writes = {{"lut", &aerial_perspective_}},
                .by_column = true});
}

}  // namespace virga
