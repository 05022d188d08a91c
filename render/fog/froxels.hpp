#pragma once

#include "render/frame.hpp"
#include "render/gl/pass_runner.hpp"

namespace virga {

/// The uniforms of fog/froxels.glsl.
gl::Bindings slicing_of(const Fog& fog, double camera_altitude);

/// The frustum-aligned grid that fog and haze share, and the key light's visibility in it.
class Froxels {
public:
    void update(gl::PassRunner& runner, const Frame& frame, const gl::Inputs& terrain, const gl::Inputs& clouds);

    [[nodiscard]] const gl::Inputs& inputs() const { return inputs_; }
    [[nodiscard]] glm::ivec3 grid() const { return grid_; }

private:
    gl::TexturePair visibility_{{"froxel visibility", GL_R16F}};
    glm::ivec3 grid_{0};
    int frames_in_history_ = 0;
    gl::Inputs inputs_;
};

}  // namespace virga
