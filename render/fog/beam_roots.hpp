#pragma once

#include "render/frame/frame.hpp"
#include "render/gl/passes/pass_runner.hpp"

namespace virga {

/// Draws the roots of the lamps' beams; see lamps/beam_root.hpp.
class BeamRoots {
public:
    /// Their light, as an overlay for the composite; or null if this frame shows none.
    const gl::Texture* draw(gl::PassRunner& runner, const Frame& frame, const DistanceInputs& distance,
                            const LightReads& lights, const FogInputs& fog, const CloudPictureInputs& clouds);

private:
    gl::Texture rectangles_{{"beam root rectangles", GL_RGBA32F}};
    gl::Texture light_{{"beam roots"}};
};

}  // namespace virga
