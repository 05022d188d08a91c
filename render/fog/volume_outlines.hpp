#pragma once

#include "render/frame/frame.hpp"
#include "render/gl/passes/pass_runner.hpp"

namespace virga {

/// In real time, works out the fog again for each pixel that a fog volume may touch; see fog/outlines.frag.
class VolumeOutlines {
public:
    /// Has the froxels' integration write the layers that this needs, as well.
    void ask_of(gl::Pass& integration, glm::ivec3 size);
    /// After that pass, with its inputs.
    void draw(gl::PassRunner& runner, const Frame& frame, const std::vector<const gl::Inputs*>& reads);

    [[nodiscard]] const gl::Texture& fog() const { return fog_; }
    [[nodiscard]] gl::Tiles tiles() const { return {&tiles_, 1}; }

private:
    gl::Texture height_fog_{{"height fog, integrated"}};
    gl::Texture volumes_{{"fog volumes, integrated"}};
    gl::Texture depths_{{"fog volumes' depths", GL_RG16F}};
    gl::Texture tiles_{{"tiles of fog volumes", GL_R8}};
    gl::Texture fog_{{"fog outlined"}};
};

}  // namespace virga
