#pragma once

#include "render/frame.hpp"
#include "render/gl/pass_runner.hpp"

namespace virga {

/// Fills each column of froxels with fog and volumes, lights it, and integrates along it.
class FogRenderer {
public:
    void integrate(gl::PassRunner& runner, const Frame& frame, const AirReads& air, const CloudShadeInputs& clouds,
                   const ClusterInputs& clusters, const gl::Texture& noise);

    [[nodiscard]] const FogInputs& inputs() const { return inputs_; }

private:
    void upload_masks(const Fog& fog);

    std::vector<std::shared_ptr<const MaskImage>> masks_;
    gl::Texture mask_stack_{{"fog mask images", GL_R16F}};
    gl::Buffer volumes_;
    gl::Texture integrated_{{"fog integrated"}};
    FogInputs inputs_;
};

}  // namespace virga
