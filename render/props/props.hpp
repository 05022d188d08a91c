#pragma once

#include "render/props/prop_shadows.hpp"

namespace virga {

/// Draws the props and the lamps' bulbs into a G-buffer, and keeps the props' shadow maps.
class Props {
public:
    void update(gl::PassRunner& runner, const Frame& frame, const TerrainInputs& terrain);

    [[nodiscard]] const PropInputs& inputs() const { return inputs_; }
    /// Whether this frame's props differ from the last one's.
    [[nodiscard]] bool changed() const { return changed_; }

private:
    [[nodiscard]] std::vector<PropInstance> visible_instances(const Frame& frame) const;

    std::vector<Prop> props_;
    std::vector<PropInstance> instances_;
    bool changed_ = false;
    PropBatch visible_;
    PropShadows shadows_;
    gl::Texture frond_{{"tree frond", GL_RGBA8, gl::Wrap::clamp, true}};
    gl::Texture depth_{{"prop depth", GL_DEPTH_COMPONENT32F}};
    gl::Texture albedo_{{"prop albedo", GL_RGBA8}};
    gl::Texture normal_{{"prop normal", GL_RGBA8}};
    PropInputs inputs_;
};

}  // namespace virga
