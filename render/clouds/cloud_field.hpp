#pragma once

#include "render/clouds/cloud_shadow.hpp"
#include "render/clouds/weather.hpp"

namespace virga {

/// The clouds as they are whatever the view: their noise and weather, their shadows, and the light that they let by.
class CloudField {
public:
    void update(gl::PassRunner& runner, const Frame& frame, const gl::Inputs& sky);

    /// Ready to march, the nearest to the camera's altitude first.
    [[nodiscard]] const std::vector<Sheet>& sheets() const { return sheets_; }
    /// For clouds/shadow.glsl and clouds/ambient.glsl.
    [[nodiscard]] const gl::Inputs& inputs() const { return inputs_; }
    [[nodiscard]] const gl::Texture& shape_noise() const { return shape_noise_; }
    [[nodiscard]] const gl::Texture* weather_map(std::size_t layer) const {
        return layer < layers_.size() && layers_[layer].weather.map().id() != 0 ? &layers_[layer].weather.map()
                                                                                : nullptr;
    }

private:
    struct Layer {
        Weather weather;
        CloudShadow shadow;
        gl::Texture cover{{"cloud cover"}};
    };

    void update_layer(gl::PassRunner& runner, const Frame& frame, std::size_t index);
    void update_ambient(gl::PassRunner& runner, const Frame& frame, const gl::Inputs& sky);
    void bind_shadows(gl::Inputs& inputs, const Frame& frame, std::optional<std::size_t> own_layer) const;

    gl::Texture shape_noise_{{"cloud shape noise", GL_RGBA8, gl::Wrap::repeat}};
    gl::Texture detail_noise_{{"cloud detail noise", GL_RGBA8, gl::Wrap::repeat}};
    gl::Texture ambient_{{"ambient light"}};
    std::vector<Layer> layers_;
    std::vector<Sheet> sheets_;
    gl::Inputs inputs_;
};

}  // namespace virga
