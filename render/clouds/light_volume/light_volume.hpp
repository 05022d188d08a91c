#pragma once

#include "render/clouds/light_volume/light_grid.hpp"
#include "render/gl/passes/pass_runner.hpp"

namespace virga {

/// The light that has scattered many times, solved from the density of all media together; see docs/clouds.md.
/// A refresh is a row of steps, from the coarsest cascade to the finest. Real time takes a step every other frame, and
/// more after an edit; a final picture or a cut takes them all.
class LightVolume {
public:
    void update(gl::PassRunner& runner, const Frame& frame, const MediaSet& all, const CloudShadeInputs& shade,
                const TerrainInputs& terrain);

    [[nodiscard]] const LightVolumeInputs& inputs() const { return inputs_; }

private:
    void take_step(gl::PassRunner& runner, const LightGrid& grid, const std::vector<const gl::Inputs*>& reads);
    [[nodiscard]] bool is_left_behind(const LightGrid& grid) const;

    /// Each holds one thing while a cascade is set up, and another while it is solved.
    gl::Texture matter_{{"light volume: matter, then gains"}};
    gl::Texture sources_{{"light volume: sources, then offsets"}};
    gl::Texture links_{{"light volume: links"}};
    gl::Texture nodes_{{"light volume: nodes"}};
    gl::TexturePair streams_{{"light volume: streams"}};
    gl::Texture volume_{{"light volume", GL_RGBA16F, gl::Wrap::mirror}};

    std::array<LightGrid::Cascade, glsl::cascade_count> shown_{};
    LightGrid::Cascade solving_;
    int next_step_ = 0;
    gl::CachedResult whole_refresh_;
    LightVolumeInputs inputs_;
};

}  // namespace virga
