#include "render/clouds/optics/weather_optics.hpp"

#include <algorithm>
#include <glm/common.hpp>
#include <glm/trigonometric.hpp>
#include <utility>

namespace virga {
namespace {

/// Of all that ice cloud scatters. Most of its crystals are too rough to make a halo.
constexpr float halo_share = 0.06F;
constexpr float sun_dog_share = 0.005F;
/// The halo's light is taken from the smooth phase function within this many degrees, by about this share.
constexpr glm::vec2 halo_source{24, 40};
constexpr float halo_toll = 0.12F;
/// Between these angles the true phase function of water takes over from the smooth one.
constexpr glm::vec2 water_takeover{102, 116};

}  // namespace

Particles shown_particles(Particles particles, const Optics& optics) {
    const std::array strengths{0.0F, optics.glory, optics.rainbow, optics.halo + optics.sun_dogs};
    return strengths.at(static_cast<std::size_t>(particles)) > 0 ? particles : Particles::plain;
}

gl::Bindings WeatherOptics::update(gl::PassRunner& runner, const Frame& frame) {
    const Scene& scene = frame.scene;
    const Optics& optics = scene.optics;
    const bool has_rain = optics.rainbow > 0 && std::ranges::any_of(scene.clouds.layers, [&](const CloudLayer& layer) {
                              return can_rain(layer, frame.assets);
                          });
    const bool has_ice =
        optics.halo + optics.sun_dogs > 0 && std::ranges::any_of(scene.clouds.layers, is_ice, &CloudLayer::type);
    if (optics.glory > 0 && droplets_.empty()) droplets_ = droplet_phase();
    if (has_rain && raindrops_.empty()) raindrops_ = raindrop_phase();
    if (has_ice && halo_.empty()) halo_ = halo_phase();

    // In tenths of a degree, which move the sun dogs by less than their blur.
    const float elevation = has_ice ? std::round(10 * std::abs(frame.lighting.key_angles.elevation)) / 10 : 0;
    const gl::Signature wanted = gl::Signature{}.add(optics, scene.clouds.phase, has_rain, has_ice, elevation);
    runner.update(tabulated_, wanted, [&] { tabulate(scene, has_rain, has_ice, elevation); });
    return {{"phase_excesses", excesses_.image()}};
}

void WeatherOptics::tabulate(const Scene& scene, bool has_rain, bool has_ice, float elevation) {
    const Optics& optics = scene.optics;
    const AngleTable dogs = has_ice ? sun_dog_spread(glm::radians(std::min(elevation, 89.0F))) : AngleTable{};
    std::vector<glm::vec4> rows(std::size_t{4} * angle_steps, glm::vec4(0));
    for (std::size_t step = 0; step < angle_steps; ++step) {
        const auto degrees = static_cast<float>(glm::degrees(angle_at(step)));
        const auto smooth = static_cast<float>(scene.clouds.phase(std::cos(angle_at(step))));
        const float backward = glm::smoothstep(water_takeover.x, water_takeover.y, degrees);
        const float toll = halo_toll * (1 - glm::smoothstep(halo_source.x, halo_source.y, degrees));
        const auto put = [&](Particles row, glm::vec3 excess) {
            rows[static_cast<std::size_t>(row) * angle_steps + step] = {excess, 0};
        };
        if (has_ice) put(Particles::plain, optics.sun_dogs * sun_dog_share * dogs[step]);
        if (optics.glory > 0) put(Particles::droplets, optics.glory * backward * (droplets_[step] - smooth));
        if (has_rain) put(Particles::raindrops, optics.rainbow * backward * (raindrops_[step] - smooth));
        if (has_ice) put(Particles::ice, optics.halo * (halo_share * halo_[step] - toll * smooth));
    }
    excesses_.upload(rows);
}

}  // namespace virga
