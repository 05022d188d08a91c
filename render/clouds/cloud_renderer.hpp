#pragma once

#include "render/clouds/cloud_samples.hpp"

namespace virga {

/// The clouds as one view sees them.
class CloudRenderer {
public:
    /// `canvas` is the picture, not yet drawn. Real time borrows it, to save a second texture for the history.
    void render(gl::PassRunner& runner, const Frame& frame, const CloudField& field, const AirReads& air,
                gl::Texture& canvas);

    [[nodiscard]] const CloudPictureInputs& inputs() const { return inputs_; }

private:
    void reconstruct(gl::PassRunner& runner, const Frame& frame, const DistanceInputs& distance, float boiled_m,
                     gl::Texture& canvas);

    CloudMarch view_;
    CloudSamples samples_;
    gl::Texture bounds_{{"clouds neighbourhood"}};
    gl::Texture motion_{{"clouds motion", GL_RGBA32F}};
    gl::Texture limit_{{"clouds traced limit", GL_R32F}};
    gl::Texture light_{{"clouds history"}};
    gl::TexturePair weight_{{"clouds history weight", GL_R8}};
    gl::TexturePair tiles_{{"cloud tiles", GL_RGBA8}};
    CloudPictureInputs inputs_;
};

}  // namespace virga
