#pragma once

#include "render/frame/frame.hpp"
#include "render/gl/passes/pass_runner.hpp"

namespace virga {

/// For each of the frame's fog volumes, whether the froxels alone would blur it or let it through a wall.
std::vector<bool> volumes_to_outline(const Frame& frame);

/// In real time, works out the fog again for each pixel that such a volume may touch; see fog/outlines.frag.
class VolumeOutlines {
public:
    /// Has the froxels' integration write the layers that this needs, as well.
    void ask_of(gl::Pass& integration, glm::ivec3 size);
    /// After that pass, with its inputs. If it is not needed, it is only compiled ahead.
    void draw(gl::PassRunner& runner, const Frame& frame, const std::vector<const gl::Inputs*>& reads, bool is_needed);

    [[nodiscard]] const gl::Texture& fog() const { return fog_; }
    [[nodiscard]] gl::Tiles tiles() const { return {&tiles_, 1}; }

private:
    gl::Texture base_{{"fog without outlined volumes"}};
    gl::Texture volumes_{{"fog volumes, integrated"}};
    gl::Texture depths_{{"fog volumes' depths", GL_RG16F}};
    gl::Texture tiles_{{"tiles of fog volumes", GL_R8}};
    gl::Texture fog_{{"fog outlined"}};
};

}  // namespace virga
