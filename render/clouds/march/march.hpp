#pragma once

#include "render/clouds/density/media_set.hpp"
#include "render/gl/passes/pass_runner.hpp"

#include <tuple>

namespace virga::glsl {

/// Real time marches one ray for each square block of this many pixels a side.
inline constexpr int block_side = 4;

/// For each ray and stratum. It is also the side of the square of texels that holds them; see
/// clouds/march/lit_points.glsl.
inline constexpr int most_lit_points = 4;

/// Which ray each texel marches; see clouds/march/rays.glsl.
enum class RayLayout { every_pixel, interleaved };

}  // namespace virga::glsl

namespace virga {

/// What a march reads: the clouds, their light, and the air in front of them.
struct MarchReads {
    std::span<const MediaSet> strata;
    const CloudShadeInputs& shade;
    const LightVolumeInputs& light;
    const TerrainInputs& terrain;
    AirReads air;
};

/// Marches every stratum along one set of rays, and lights it.
class CloudMarch {
public:
    struct Job {
        glsl::RayLayout layout;
        glm::ivec2 size;
        /// Marks squares of this many rays that are not marched, and come out clear. With 0, all are.
        const gl::Texture* skipped;
        int skipped_side;
        // For interleaved rays.
        glm::ivec2 first_pixel{0};
        int spacing = 1;
        const gl::Texture* limits = nullptr;  ///< For each block; see temporal/limits.frag.
        /// Any RGBA16F texture whose contents are not needed. It holds the lit points, if it is large enough.
        gl::Texture* scratch = nullptr;
    };

    void run(gl::PassRunner& runner, const Frame& frame, const Job& job, const MarchReads& reads);

    /// Premultiplied light and transmittance, with the air in front applied.
    [[nodiscard]] const gl::Texture& light() const { return merged_[0].light; }
    /// The cloud's distance, the scene's, and how far the cloud has just moved.
    [[nodiscard]] const gl::Texture& depth() const { return merged_[0].depth; }

    /// Of interleaved rays: the light and the opacity in front of a surface that they pass through.
    [[nodiscard]] const gl::Texture& front() const { return merged_[0].front; }

    /// Three RGBA16F textures of an interleaved job's size, which hold nothing of use between runs.
    std::tuple<gl::Texture&, gl::Texture&, gl::Texture&> scratch() {
        return {stratum_light_, stratum_depth_, stratum_front_};
    }

private:
    struct Merged {
        gl::Texture light{{"clouds marched"}};
        gl::Texture depth{{"clouds marched depth", GL_RGBA32F}};
        gl::Texture front{{"clouds marched front"}};
    };

    /// Allocates what one batch of rays needs, and returns it under the names that the passes read.
    gl::Bindings batch_textures(const Job& job, const MediaSet& stratum, glm::ivec2 batch);
    /// Leaves the batch's light in the `stratum_` textures.
    void light_batch(gl::PassRunner& runner, const Job& job, const MediaSet& stratum,
                     const std::vector<const gl::Inputs*>& reads, gl::Texture& totals);
    void march_apart(gl::PassRunner& runner, gl::Pass march, const gl::Pass& interleave, gl::Pass cone);
    gl::Texture& lit_points(const Job& job);

    gl::Texture lit_points_{{"clouds lit points"}};
    gl::Texture mask_{{"clouds to light", GL_DEPTH_COMPONENT16}};
    gl::Texture apart_mask_{{"placed clouds to light", GL_DEPTH_COMPONENT16}};
    gl::Texture other_mask_{{"other clouds to light", GL_DEPTH_COMPONENT16}};
    gl::Texture rain_cover_{{"rain cover"}};
    gl::Texture rain_beam_{{"rain beam"}};
    gl::Texture rain_to_points_{{"rain to lit points"}};

    gl::Texture stratum_light_{{"stratum light, then scratch"}};
    gl::Texture stratum_depth_{{"stratum depth, then scratch"}};
    gl::Texture stratum_front_{{"stratum front, then scratch"}};
    gl::Texture nothing_{{"no lower stratum"}};
    std::array<Merged, 2> merged_;
};

}  // namespace virga
