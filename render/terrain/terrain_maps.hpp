#pragma once

#include "render/assets/color_image.hpp"
#include "render/assets/height_map.hpp"
#include "render/frame/frame.hpp"
#include "render/gl/passes/pass_runner.hpp"

namespace virga {

/// The land, generated or an artist's own, and its shadow under the key light.
class TerrainMaps {
public:
    void update(gl::PassRunner& runner, const Frame& frame);

    /// The first call for a seed waits for the GPU, and the rest do not.
    [[nodiscard]] float altitude_at(gl::PassRunner& runner, const Land& land, glm::vec2 place);

    [[nodiscard]] const TerrainInputs& inputs() const { return inputs_; }

private:
    void generate(gl::PassRunner& runner, int seed);
    void run_generation(gl::PassRunner& runner, int seed);
    void upload_imported(const Terrain& terrain, const Assets& assets);
    /// From 0 to 1: how much of the ground's finest detail is drawn.
    float nearness_to_ground(gl::PassRunner& runner, const Frame& frame);
    void cast_shadow(gl::PassRunner& runner, const Frame& frame);

    gl::Texture heights_{{"terrain heights", GL_RG16, gl::Wrap::repeat}};
    gl::Texture surface_{{"terrain surface", GL_RGBA8, gl::Wrap::repeat, true, {}, false}};
    gl::Texture shadow_{{"terrain shadow", GL_RG16F, gl::Wrap::repeat}};
    gl::Texture rock_{{"rock detail", GL_RGBA8, gl::Wrap::repeat, true, {}, false}};
    gl::Texture canopy_{{"canopy detail", GL_RGBA8, gl::Wrap::repeat, true, {}, false}};
    gl::Texture fields_{{"field detail", GL_RGBA8, gl::Wrap::repeat, true, {}, false}};
    gl::CachedResult generated_;
    std::string downloaded_heights_;

    std::shared_ptr<const HeightMap> height_map_;
    std::shared_ptr<const ColorImage> color_map_;
    gl::Texture imported_heights_{{"height map", GL_R16, gl::Wrap::clamp, true}};
    gl::Texture imported_surroundings_{{"height map's surroundings", GL_RG32F}};
    gl::Texture imported_colors_{{"colour map", GL_SRGB8_ALPHA8, gl::Wrap::clamp, true}};
    gl::Texture imported_shadow_{{"height map's shadow", GL_RG32F}};
    TerrainInputs inputs_;
};

}  // namespace virga
