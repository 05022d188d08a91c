#pragma once

#include "render/props/props.hpp"

namespace virga {

/// The props, the models and the lamps' bulbs as one view sees them. See props/gbuffer.glsl.
class GBuffer {
public:
    void draw(gl::PassRunner& runner, const Frame& frame, const TerrainInputs& terrain, const Props& props);

    [[nodiscard]] const GBufferInputs& inputs() const { return inputs_; }

private:
    PropBatch visible_;
    gl::Texture depth_{{"prop depth", GL_DEPTH_COMPONENT32F}};
    gl::Texture albedo_{{"prop albedo", GL_RGBA8}};
    gl::Texture normal_{{"prop normal", GL_RGB10_A2}};
    gl::Texture material_{{"model material", GL_RGBA8}};
    gl::Texture emission_{{"model emission", GL_R11F_G11F_B10F}};
    GBufferInputs inputs_;
};

}  // namespace virga
