#pragma once

#include "render/props/prop_shadows.hpp"

namespace virga {

/// All that is drawn as triangles, props and models, and their shadow maps.
class Props {
public:
    void update(gl::PassRunner& runner, const Frame& frame, const TerrainInputs& terrain);

    [[nodiscard]] const std::vector<PropInstance>& instances() const { return instances_; }
    [[nodiscard]] const Models& models() const { return models_; }
    [[nodiscard]] const PropInputs& inputs() const { return inputs_; }
    /// Whether this frame's differ from the last one's.
    [[nodiscard]] bool changed() const { return changed_; }

private:
    std::vector<Prop> props_;
    std::vector<PropInstance> instances_;
    Models models_;
    bool changed_ = false;
    PropShadows shadows_;
    gl::Texture frond_{{"tree frond", GL_RGBA8, gl::Wrap::clamp, true}};
    gl::Texture weathering_{{"props' weathering", GL_R8, gl::Wrap::repeat}};
    PropInputs inputs_;
};

}  // namespace virga
