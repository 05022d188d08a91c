#pragma once

#include "render/frame.hpp"
#include "render/gl/pass_runner.hpp"

namespace virga {

/// The generated land, and its shadow under the key light.
class TerrainMaps {
public:
    void update(gl::PassRunner& runner, const Frame& frame);

    [[nodiscard]] float altitude_at(const Terrain& terrain, glm::vec2 place) const;

    [[nodiscard]] const TerrainInputs& inputs() const { return inputs_; }

private:
    void generate(gl::PassRunner& runner, const Frame& frame);

    gl::Texture heights_{{"terrain heights", GL_RG16, gl::Wrap::repeat}};
    gl::Texture surface_{{"terrain surface", GL_RGBA8, gl::Wrap::repeat, true}};
    gl::Texture shadow_{{"terrain shadow", GL_RG16F, gl::Wrap::repeat}};
    gl::Texture rock_{{"rock detail", GL_RGBA8, gl::Wrap::repeat, true}};
    gl::Texture canopy_{{"canopy detail", GL_RGBA8, gl::Wrap::repeat, true}};
    gl::Texture fields_{{"field detail", GL_RGBA8, gl::Wrap::repeat, true}};
    gl::Signature generated_for_;
    TerrainInputs inputs_;
};

}  // namespace virga
