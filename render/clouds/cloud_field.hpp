#pragma once

#include "render/clouds/ambient/ambient_light.hpp"
#include "render/clouds/light_volume/light_volume.hpp"
#include "render/clouds/lightning/storm_light.hpp"
#include "render/clouds/media/grown_clouds.hpp"
#include "render/clouds/media/placed_volumes.hpp"
#include "render/clouds/media_sets.hpp"
#include "render/clouds/noise/cloud_noise.hpp"
#include "render/clouds/shadow/cloud_shadows.hpp"
#include "render/clouds/weather/weather.hpp"
#include "render/gl/texture_array.hpp"

namespace virga {

/// The clouds as they are wherever the camera looks: their media, their shadows, and the light in and under them.
class CloudField {
public:
    void update_media(gl::PassRunner& runner, const Frame& frame, const TerrainInputs& terrain);
    /// After the media.
    void update_light(gl::PassRunner& runner, const Frame& frame, const SkyInputs& sky, const TerrainInputs& terrain);

    [[nodiscard]] bool empty() const { return sets_.strata.empty(); }
    /// The lowest first.
    [[nodiscard]] const std::vector<MediaSet>& strata() const { return sets_.strata; }
    /// Each layer's media, and then those of the placed clouds and the volumes.
    [[nodiscard]] const std::vector<MediaSet>& shadow_groups() const { return sets_.shadow_groups; }
    [[nodiscard]] const MediaInputs& all_media() const { return sets_.all.inputs; }
    [[nodiscard]] const CloudShadeInputs& shade() const { return shade_; }
    [[nodiscard]] const LightVolumeInputs& light() const { return light_.inputs(); }
    [[nodiscard]] const gl::Texture& shape_noise() const { return noise_.shape(); }
    [[nodiscard]] const std::optional<Bolt>& bolt() const { return storm_.bolt(); }
    /// Nothing for a layer that has none.
    [[nodiscard]] const Weather* weather(std::size_t layer) const;
    /// How far any billows have risen since the previous frame.
    [[nodiscard]] float boiled_m() const;
    [[nodiscard]] bool has_flashed() const { return storm_.has_changed(); }

private:
    void update_layers(gl::PassRunner& runner, const Frame& frame, const TerrainInputs& terrain);

    CloudNoise noise_;
    std::vector<LayerState> layers_;
    std::vector<Weather> weathers_;
    gl::TextureArray footprints_{{"cloud footprints", GL_RGBA16F, gl::Wrap::repeat}};
    gl::TextureArray turrets_{{"cloud turrets", GL_RGBA32UI}};
    GrownClouds grown_;
    PlacedVolumes volumes_;

    MediaSets sets_;
    LikelyMedia likely_;

    CloudShadows shadows_;
    LightVolume light_;
    AmbientLight ambient_;
    WeatherOptics optics_;
    StormLight storm_;
    CloudShadeInputs shade_;
};

}  // namespace virga
