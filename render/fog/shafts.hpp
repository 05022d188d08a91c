#pragma once

#include "render/frame/frame.hpp"
#include "render/gl/passes/pass_runner.hpp"

namespace virga {

/// Whether the camera stands in enough fog, under enough key light, for the props to draw shafts in it.
bool shows_shafts(const Frame& frame);

/// In real time, sharpens the props' shadows in the fog, which the froxels blur; see fog/shafts.frag.
class Shafts {
public:
    /// With the inputs of the froxels' integration. If it is not needed, it is only compiled ahead.
    void draw(gl::PassRunner& runner, const Frame& frame, const std::vector<const gl::Inputs*>& reads, bool is_needed);

    [[nodiscard]] const gl::Texture& gains() const { return gains_; }

private:
    gl::Texture noisy_gains_{{"shafts' gains"}};
    gl::Texture gains_{{"shafts' gains, blurred"}};
};

}  // namespace virga
