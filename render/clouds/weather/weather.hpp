#pragma once

#include "render/clouds/layer_form.hpp"
#include "render/gl/pass_runner.hpp"

namespace virga {

/// Turns one layer's weather map into its clouds' footprints at this moment of their lives.
class Weather {
public:
    void update(gl::PassRunner& runner, const Frame& frame, const LayerForm& form);
    [[nodiscard]] const gl::Texture& map() const { return map_; }
    /// See weather/footprint.frag.
    [[nodiscard]] const gl::Texture& footprints() const { return footprint_; }

private:
    /// Which rows of the footprints to draw again in this frame; nothing for all of them.
    std::optional<glm::ivec2> stale_rows(const Frame& frame, std::size_t layer);

    std::shared_ptr<const WeatherImage> uploaded_;
    gl::Texture image_{{"weather image"}};
    gl::Texture map_{{"weather map", GL_RGBA16, gl::Wrap::repeat}};
    gl::Texture pattern_{{"cloud pattern", GL_RG8, gl::Wrap::repeat}};
    gl::Texture character_{{"cloud character", GL_RGBA8, gl::Wrap::repeat}};
    gl::Texture anvils_{{"cloud anvils", GL_RG16F, gl::Wrap::repeat}};
    gl::Texture footprint_{{"cloud footprints", GL_RGBA16F, gl::Wrap::repeat}};
    int next_row_ = 0;
    gl::Signature edited_to_;
    int edited_rows_ = 0;  ///< That have yet to follow the last edit.
};

}  // namespace virga
