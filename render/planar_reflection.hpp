#pragma once

#include "render/view_renderer.hpp"

namespace virga {

/// The water's planar reflection: the scene again, from as far under the water as the camera is over it.
class PlanarReflection {
public:
    /// Gives no inputs if no water can be in view.
    ReflectionInputs draw(gl::PassRunner& runner, const Frame& frame, const SharedResources& shared,
                          const SpaceInputs& space, const gl::Texture& blue_noise);

private:
    ViewRenderer view_;
    /// If the last frame was real time, and had a reflection.
    std::optional<View> previous_;
};

}  // namespace virga
