#pragma once

#include "render/props/props.hpp"

namespace virga {

/// The props, the models and the lamps' bulbs as one view sees them. See props/gbuffer.glsl.
class GBuffer {
public:
    void draw(gl::PassRunner& runner, const Frame& frame, const TerrainInputs& terrain, const Props& props);

    /// Once those have been shaded, draws in their place the next translucent layer by depth peeling (Everitt 2001).
    /// Returns its distances and covers. `index` counts from the nearest.
    const gl::Texture& peel_layer(gl::PassRunner& runner, const Frame& frame, const Props& props,
                                  const DistanceInputs& opaque, int index);
    /// Of the pixels that the last layer covers.
    gl::Mask layer_mask();

    [[nodiscard]] const GBufferInputs& inputs() const { return inputs_; }

private:
    gl::Pass pass_for(const View& view, bool has_models);

    PropBatch visible_;
    gl::Texture depth_{{"prop depth", GL_DEPTH_COMPONENT32F}};
    gl::Texture albedo_{{"prop albedo", GL_RGBA8}};
    gl::Texture normal_{{"prop normal", GL_RGB10_A2}};
    gl::Texture material_{{"model material", GL_RGBA8}};
    gl::Texture emission_{{"model emission", GL_R11F_G11F_B10F}};
    gl::Texture motion_{{"model motion"}};
    gl::TexturePair layers_{{"translucent layer", GL_RG32F}};
    GBufferInputs inputs_;
};

}  // namespace virga
