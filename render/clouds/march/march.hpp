#pragma once

#include "render/clouds/cloud_field.hpp"

namespace virga {

/// Which ray each texel traces; see clouds/rays.glsl.
enum class RayLayout { every_pixel, interleaved };

/// Marches every stratum along one set of rays.
class CloudMarch {
public:
    struct Job {
        RayLayout layout;
        glm::ivec2 size;
        /// Marks squares of this many rays that are not marched, and come out clear. With 0, all are.
        const gl::Texture* resting;
        int resting_side;
    };

    void run(gl::PassRunner& runner, const Frame& frame, const Job& job, const CloudField& field, const AirReads& air);

    /// Premultiplied light and transmittance, with the air in front applied.
    [[nodiscard]] const gl::Texture& light() const { return merged_[0].light; }
    /// The cloud's distance, the scene's, and how far the cloud has just moved.
    [[nodiscard]] const gl::Texture& depth() const { return merged_[0].depth; }

private:
    struct Merged {
        gl::Texture light{{"clouds traced"}};
        gl::Texture depth{{"clouds traced depth", GL_RGBA32F}};
    };

    gl::Texture stratum_light_{{"stratum light"}};
    gl::Texture stratum_depth_{{"stratum depth"}};
    std::array<Merged, 2> merged_;
};

}  // namespace virga
