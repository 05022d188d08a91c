#pragma once

#include "render/clouds/cloud_noise.hpp"
#include "render/clouds/cloud_shadow.hpp"
#include "render/clouds/light_volume.hpp"
#include "render/clouds/placed_volumes.hpp"
#include "render/clouds/storm_light.hpp"
#include "render/clouds/weather.hpp"
#include "render/clouds/weather_optics.hpp"

namespace virga {

/// The clouds as they are wherever the camera looks: their media, their shadows, and the light in and under them.
class CloudField {
public:
    void update_media(gl::PassRunner& runner, const Frame& frame);
    /// After the media.
    void update_light(gl::PassRunner& runner, const Frame& frame, const SkyInputs& sky);

    [[nodiscard]] bool empty() const { return strata_.empty(); }
    /// The lowest first.
    [[nodiscard]] const std::vector<MediaSet>& strata() const { return strata_; }
    [[nodiscard]] const MediaInputs& all_media() const { return all_.inputs; }
    [[nodiscard]] const CloudShadeInputs& shade() const { return shade_; }
    [[nodiscard]] const LightVolumeInputs& light() const { return light_.inputs(); }
    [[nodiscard]] const gl::Texture& shape_noise() const { return noise_.shape(); }
    [[nodiscard]] const std::optional<Glow>& bolt() const { return storm_.bolt(); }
    /// Nothing for a layer that has none.
    [[nodiscard]] const Weather* weather(std::size_t layer) const;
    /// How far any billows have risen since the previous frame. A flash counts as a great deal.
    [[nodiscard]] float boiled_m() const;

private:
    struct Layer {
        LayerForm form;
        Weather weather;
    };

    /// Returns the layer's media.
    std::vector<Medium> update_layer(gl::PassRunner& runner, const Frame& frame, std::size_t index);
    void update_covers(gl::PassRunner& runner, const Frame& frame);
    void update_ambient(gl::PassRunner& runner, const Frame& frame, const SkyInputs& sky, const gl::Inputs& flash);

    CloudNoise noise_;
    gl::Texture no_weather_{{"no weather"}};
    std::vector<Layer> layers_;
    PlacedVolumes volumes_;
    /// Each layer's media, and then the volumes. Each has a shadow map and a cover.
    std::vector<MediaSet> kin_;
    std::vector<MediaSet> strata_;
    MediaSet all_;

    CloudShadows shadows_;
    std::vector<gl::Texture> covers_;
    gl::Texture ambient_{{"ambient light"}};
    LightVolume light_;
    WeatherOptics optics_;
    StormLight storm_;
    CloudShadeInputs shade_;
};

}  // namespace virga
