#pragma once

#include "render/clouds/march.hpp"

namespace virga {

/// The clouds as the camera sees them, and as the water does.
class CloudRenderer {
public:
    void render(gl::PassRunner& runner, const Frame& frame, const std::vector<Sheet>& sheets,
                std::vector<const gl::Inputs*> reads);

    /// `cloud_light` at full resolution, `cloud_depth`, and the inputs of clouds/dome.glsl.
    [[nodiscard]] const gl::Inputs& inputs() const { return inputs_; }

private:
    void render_dome(gl::PassRunner& runner, const Frame& frame, const std::vector<Sheet>& sheets,
                     const std::vector<const gl::Inputs*>& reads);
    void reconstruct(gl::PassRunner& runner, const Frame& frame, const std::vector<const gl::Inputs*>& reads);

    CloudMarch view_;
    CloudMarch dome_;
    gl::Texture mean_{{"clouds neighbourhood mean"}};
    gl::Texture deviation_{{"clouds neighbourhood deviation"}};
    gl::Texture motion_{{"clouds motion", GL_RGBA32F}};
    gl::Texture limit_{{"clouds traced limit", GL_R32F}};
    gl::TexturePair light_{{"clouds history"}};
    gl::TexturePair weight_{{"clouds history weight", GL_R16F}};
    gl::Inputs inputs_;
};

}  // namespace virga
