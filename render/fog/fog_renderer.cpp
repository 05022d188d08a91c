#include "render/fog/fog_renderer.hpp"

#include <fmt/format.h>

#include <glm/common.hpp>

namespace virga {

void FogRenderer::integrate(gl::PassRunner& runner, const Frame& frame, glm::ivec3 grid,
                            std::vector<const gl::Inputs*> reads, const gl::Texture& noise) {
    const Fog& fog = frame.scene.fog;
    inputs_ = {{{"fog_integrated", &integrated_}}, {{"FOG", fog.enabled}}};
    if (!fog.enabled) return;

    constexpr double banks_per_tile = 4;  // as in medium.glsl
    const glm::dvec2 origin = (frame.view.ground_position() - frame.drift.surface_m) / (banks_per_tile * fog.noise_size);
    gl::Bindings values{{"fog_noise_map", &noise},
                        {"fog_noise_origin", glm::vec3(glm::fract(glm::dvec3(origin.x, 0, origin.y)))}};
    for (std::size_t i = 0; i < fog.volumes.size(); ++i) {
        const FogVolume& volume = fog.volumes[i];
        const std::string prefix = fmt::format("fog_volumes[{}].", i);
        bind_item(values, prefix, frame.scene, "fog.volumes", i);
        bind_solid(values, prefix + "solid", frame.view, volume.shape, volume.position, volume.size, volume.rotation);
    }
    runner.run({.name = "fog.integrate",
                .shader = "fog/integrate.comp",
                .reads = std::move(reads),
                .values = values,
                .defines = {{"FOG_VOLUMES", static_cast<int>(fog.volumes.size())}},
                .writes = {{"integrated", &integrated_.resize(grid)}},
                .by_column = true});
}

}  // namespace virga
