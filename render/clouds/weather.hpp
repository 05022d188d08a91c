#pragma once

#include "render/clouds/layer_form.hpp"
#include "render/gl/pass_runner.hpp"

namespace virga {

/// Turns one layer's weather map into its clouds' footprints, in metres.
class Weather {
public:
    const gl::Texture& update(gl::PassRunner& runner, const CloudLayer& layer, const LayerForm& form);
    [[nodiscard]] const gl::Texture& map() const { return map_; }

private:
    std::shared_ptr<const WeatherImage> uploaded_;
    gl::Texture image_{{"weather image"}};
    gl::Texture map_{{"weather map", GL_RGBA16, gl::Wrap::repeat}};
    gl::Texture footprint_{{"cloud footprints", GL_RGBA16F, gl::Wrap::repeat}};
    gl::Signature built_for_;
};

}  // namespace virga
