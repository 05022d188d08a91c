#pragma once

#include "render/frame.hpp"
#include "render/gl/pass_runner.hpp"

namespace virga {

/// Lights the fog and integrates it along each column of froxels.
class FogRenderer {
public:
    void integrate(gl::PassRunner& runner, const Frame& frame, glm::ivec3 grid, std::vector<const gl::Inputs*> reads,
                   const gl::Texture& noise);

    /// For fog/apply.glsl.
    [[nodiscard]] const gl::Inputs& inputs() const { return inputs_; }

private:
    gl::Texture integrated_{{"fog integrated"}};
    gl::Inputs inputs_;
};

}  // namespace virga
