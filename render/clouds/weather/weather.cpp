#include "render/clouds/weather/weather.hpp"

#include <algorithm>
#include <glm/common.hpp>

#include "render/clouds/weather/weather_layout.hpp"
#include "render/clouds/weather/weather_uniforms.hpp"
#include "render/scene/orientation.hpp"

namespace virga {
namespace {

constexpr glm::ivec2 weather_texels{512};
constexpr glm::ivec2 anvil_size{192};

glsl::PatternUniforms pattern_uniforms(const CloudLayer& layer) {
    const TypeTraits& traits = traits_of(layer.type);
    return {{traits.type, traits.cellular, traits.roughness, static_cast<float>(clouds_across_map(layer)),
             weather_map_size(layer)},
            layer.seed};
}

/// The whole generations are kept apart, so that the fraction stays exact.
glsl::Clock clock_at(double generations) {
    constexpr double period = 1 << 20;
    // All places start in step, which leaves a layer's first sky the same with a lifetime as without.
    return {static_cast<int>(std::fmod(std::floor(generations), period)),
            static_cast<float>(glm::fract(generations)),
            static_cast<float>(std::tanh(std::abs(generations))),
            0,
            0,
            glm::vec2(0)};
}

/// A whole number of generations closes the loop. In a short one that is one, which hands over to itself.
glsl::Clock looped_clock(const Frame& frame, std::size_t index, double per_life, double lag_lives) {
    constexpr double least_for_renewal = 0.7;
    constexpr double most = 1 << 20;
    const CloudLayer& layer = frame.scene.clouds.layers[index];
    const double in_loop = frame.lap().lives.at(index) * per_life;
    const double cycle = in_loop < least_for_renewal ? 1 : std::clamp(std::round(in_loop), 2.0, most);
    glsl::Clock clock = clock_at(glm::mod(frame.loop_share() * cycle - lag_lives * per_life, cycle));
    clock.spread = 1;
    clock.cycle = static_cast<int>(cycle);
    clock.first = clock_at(layer.age * per_life + 0.5).generation;
    clock.carried = frame.lap().layers_m.at(index) / (cycle * weather_map_size(layer));
    return clock;
}

glsl::FootprintUniforms footprint_uniforms(const Frame& frame, std::size_t index) {
    // A cloud shows for a little over one generation of its pattern, and its thermals come and go faster.
    constexpr double clouds_per_life = 1.15;
    constexpr double thermals_per_life = 2.3;
    constexpr double anvil_lag = 0.12;
    constexpr float streets_per_cloud = 0.42F;
    constexpr float waves_per_cloud = 1.3F;

    const CloudLayer& layer = frame.scene.clouds.layers[index];
    const double lives = frame.drift.lives.at(index) + layer.age;
    const auto whole_waves = [&](int bearing, float per_cloud) {
        return glm::round(glm::vec2(downwind(static_cast<float>(bearing))) * per_cloud *
                          static_cast<float>(clouds_across_map(layer)));
    };
    const auto clock = [&](double per_life, double lag) {
        return frame.scene.loop > 0 ? looped_clock(frame, index, per_life, lag)
                                    : clock_at((lives - lag * std::tanh(lives)) * per_life);
    };
    return {.cloud_clock = clock(clouds_per_life, 0),
            .thermal_clock = clock(thermals_per_life, 0),
            .anvil_clock = clock(clouds_per_life, anvil_lag),
            .thickness = layer.thickness,
            .streets = layer.streets,
            .waves = layer.waves,
            .street_numbers = whole_waves(layer.row_bearing + 90, streets_per_cloud),
            .wave_numbers = whole_waves(layer.row_bearing, waves_per_cloud),
            .downwind = downwind(frame.drift.shape_direction(frame.scene, index))};
}

/// The share of the footprints' rows to draw in this frame.
double footprint_row_share(const Frame& frame, std::size_t index) {
    // In this share of a lifetime an outline moves a few metres, which is as stale as a row may get.
    constexpr double lives_per_refresh = 0.002;
    // Outlines that lag behind an edit show more than light that does.
    constexpr double haste = 2;
    constexpr double least_share = 16.0 / footprint_size.y;
    const double share = std::max(frame.lived(index) / lives_per_refresh, haste * frame.layer_edits.refresh_share);
    // With nothing living or edited, the runner finds the whole map up to date.
    return share == 0 ? 1 : std::max(share, least_share);
}

}  // namespace

void Weather::update(gl::PassRunner& runner, const Frame& frame, std::size_t index, gl::Texture& footprints) {
    const CloudLayer& layer = frame.scene.clouds.layers.at(index);
    const std::shared_ptr<const WeatherImage> image = frame.assets.weather_of(layer);
    if (image && image != uploaded_) {
        image_.resize(image->size).upload(GL_RGB, GL_FLOAT, std::as_bytes(std::span(image->texels)));
        uploaded_ = image;
    }
    const bool has_anvils = virga::has_anvils(layer.type);
    const gl::Inputs inputs{{gl::block(pattern_uniforms(layer)),
                             gl::block(footprint_uniforms(frame, index)),
                             {"coverage", layer.coverage},
                             {"clustering", layer.clustering},
                             {"type_variation", layer.type_variation},
                             {"precipitation", layer.precipitation},
                             {"image", &image_},
                             {"image_is_grey", image && image->coverage_only},
                             {"weather", &map_.resize(weather_texels)},
                             {"pattern", &pattern_.resize(footprint_size)},
                             {"character", &character_.resize(weather_texels / 2)},
                             {"anvils", &anvils_.resize(has_anvils ? anvil_size : glm::ivec2(1))}},
                            {{"WEATHER_IMAGE", image != nullptr}, {"ANVILS", has_anvils}}};
    const auto draw = [&](const char* name, const char* shader, gl::Texture& target, double row_share = 1) {
        runner.run({.name = name,
                    .shader = shader,
                    .reads = {&inputs},
                    .writes = {{"result", &target}},
                    .row_share = row_share});
    };
    draw("clouds.weather", "clouds/weather/map.frag", map_);
    draw("clouds.pattern", "clouds/weather/pattern.frag", pattern_);
    draw("clouds.pattern", "clouds/weather/character.frag", character_);

    const double row_share = footprint_row_share(frame, index);
    if (has_anvils && (row_share >= 1 || footprints.is_between_sweeps()))
        draw("clouds.footprint", "clouds/weather/anvils.frag", anvils_);
    draw("clouds.footprint", "clouds/weather/footprint.frag", footprints, row_share);
    footprints_ = gl::Texture::sharing(footprints.storage().lock());
}

void draw_upslope(gl::PassRunner& runner, const Frame& frame, std::size_t index, const TerrainInputs& terrain,
                  gl::Texture& map) {
    constexpr double least_share = 1.0 / 32;
    const CloudLayer& layer = frame.scene.clouds.layers.at(index);
    runner.run({.name = "clouds.upslope",
                .shader = "clouds/weather/upslope.frag",
                .reads = {&terrain.at_origin},
                .values = {gl::block(pattern_uniforms(layer)),
                           {"wind_way", glm::vec2(downwind(frame.scene.wind.direction + layer.wind_turn))},
                           {"base", layer.base},
                           {"coverage", layer.coverage},
                           {"upslope", layer.upslope}},
                .writes = {{"result", &map}},
                .row_share = std::max(double{frame.edits.refresh_share}, least_share),
                .is_heavy = true});
}

void Weather::stand_turrets(gl::PassRunner& runner, const Frame& frame, std::size_t index, gl::Texture& turrets) const {
    const CloudLayer& layer = frame.scene.clouds.layers.at(index);
    runner.run({.name = "clouds.footprint",
                .shader = "clouds/weather/turrets.frag",
                .values = {gl::block(pattern_uniforms(layer)),
                           {"footprints", &footprints_},
                           {"turrets_across", turrets_across_map(layer)},
                           {"thickness", layer.thickness}},
                .writes = {{"result", &turrets}},
                .row_share = footprint_row_share(frame, index)});
}

}  // namespace virga
