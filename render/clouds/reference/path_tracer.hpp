#pragma once

#include "render/frame/frame.hpp"
#include "render/gl/passes/pass_runner.hpp"
#include "render/gl/readback.hpp"

namespace virga {

/// The clouds' ground truth: a progressive path tracer over the same media as the march.
class PathTracer {
public:
    struct Settings {
        int samples = 1;  ///< Paths for each pixel.
        int seed = 0;
        /// Lookups of the medium that each pixel takes in one call of `advance`.
        int lookups = 64;
    };

    struct Progress {
        float mean_paths = 0;
        float fewest_paths = 0;
    };

    void restart() { dispatches_ = 0; }
    void advance(gl::PassRunner& runner, const Frame& frame, const MediaInputs& media, const CloudShadeInputs& shade,
                 const TerrainInputs& terrain, const AirReads& air, const Settings& settings);
    void resolve(gl::PassRunner& runner, const Frame& frame, const AirReads& air);
    /// Unless it `waits` for the GPU, this is as it was a frame or two ago.
    Progress progress(gl::PassRunner& runner, bool waits);

    [[nodiscard]] const ReferenceInputs& inputs() const { return inputs_; }

private:
    gl::Texture paths_{{"reference paths", GL_RGBA32F}};
    gl::Texture light_sums_{{"reference light sums", GL_RGBA32F}};
    gl::Texture hit_sums_{{"reference hit sums", GL_RGBA32F}};
    gl::Texture unfinished_{{"reference unfinished pixels", GL_R32F}};
    gl::Texture rows_{{"reference progress", GL_RG32F}};
    gl::Texture light_{{"reference light", GL_RGBA32F}};
    gl::Texture depth_{{"reference depth", GL_R32F}};
    gl::Readback rows_read_;
    int dispatches_ = 0;
    ReferenceInputs inputs_;
};

}  // namespace virga
