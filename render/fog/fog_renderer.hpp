#pragma once

#include "render/frame.hpp"
#include "render/gl/pass_runner.hpp"

namespace virga {

/// Fills each column of froxels with fog and volumes, lights it, and integrates along it.
class FogRenderer {
public:
    void integrate(gl::PassRunner& runner, const Frame& frame, std::vector<const gl::Inputs*> reads,
                   const gl::Texture& noise);

    /// For fog/apply.glsl.
    [[nodiscard]] const gl::Inputs& inputs() const { return inputs_; }

private:
    void upload_masks(const Fog& fog);

    std::vector<std::shared_ptr<const MaskImage>> masks_;
    gl::Texture mask_stack_{{"fog mask images", GL_R16F}};
    gl::Buffer volumes_;
    gl::Texture integrated_{{"fog integrated"}};
    gl::Inputs inputs_;
};

}  // namespace virga
