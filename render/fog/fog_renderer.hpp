#pragma once

#include "render/frame.hpp"
#include "render/gl/pass_runner.hpp"

namespace virga {

/// Fills each column of froxels with fog and volumes, lights it, and integrates along it. A final picture's fog is then
/// marched again for each pixel, if it has detail to show, and a reference's is path traced.
class FogRenderer {
public:
    void render(gl::PassRunner& runner, const Frame& frame, const AirReads& air, const LightReads& lights,
                const gl::Texture& noise);

    [[nodiscard]] const FogInputs& inputs() const { return inputs_; }

private:
    gl::Inputs medium_inputs(const Frame& frame, const gl::Texture& noise);
    void trace(gl::PassRunner& runner, const Frame& frame, gl::Pass pass);
    void upload_masks(const Fog& fog);

    std::vector<std::shared_ptr<const MaskImage>> masks_;
    gl::Texture mask_stack_{{"fog mask images", GL_R16F}};
    gl::Buffer volumes_;
    gl::Texture integrated_{{"fog integrated"}};
    gl::Texture marched_{{"fog marched", GL_RGBA32F}};
    gl::Texture traced_{{"fog traced", GL_RGBA32F}};
    FogInputs inputs_;
};

}  // namespace virga
