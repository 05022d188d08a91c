#pragma once

#include "render/clouds/sheet.hpp"
#include "render/gl/pass_runner.hpp"

namespace virga {

/// Turns one layer's weather map into its clouds' footprints, in metres.
class Weather {
public:
    const gl::Texture& update(gl::PassRunner& runner, const CloudLayer& layer, const Sheet& sheet);

private:
    void measure_depth(gl::PassRunner& runner, const gl::Inputs& maps);

    std::shared_ptr<const WeatherImage> uploaded_;
    gl::Texture image_{{"weather image"}};
    gl::Texture map_{{"weather map", GL_RGBA16, gl::Wrap::repeat}};
    gl::Texture pattern_{{"cloud pattern", GL_RGBA16, gl::Wrap::repeat}};
    gl::Texture depth_{{"cloud footprint depth", GL_R16F, gl::Wrap::repeat, true}};
    gl::Texture footprint_{{"cloud footprints", GL_RGBA16F, gl::Wrap::repeat}};
    gl::Signature measured_for_;
};

}  // namespace virga
