#pragma once

#include "render/clouds/accumulation/cloud_samples.hpp"
#include "render/clouds/cloud_field.hpp"
#include "render/clouds/temporal/temporal_reconstruction.hpp"

namespace virga {

/// The clouds as one view sees them: reconstructed over time in real time, and sampled for every pixel in a final
/// picture.
class CloudRenderer {
public:
    /// `canvas` is the picture, not yet drawn. Real time borrows it as scratch.
    void render(gl::PassRunner& runner, const Frame& frame, const CloudField& field, const TerrainInputs& terrain,
                const AirReads& air, gl::Texture& canvas);

    [[nodiscard]] const CloudPictureInputs& inputs() const { return inputs_; }

private:
    CloudMarch march_;
    TemporalReconstruction temporal_;
    CloudSamples samples_;
    CloudPictureInputs inputs_;
};

}  // namespace virga
