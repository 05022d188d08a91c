#pragma once

#include "render/props/gbuffer.hpp"

namespace virga {

/// The models' blended and transmissive surfaces. They are peeled off a layer at a time, from the nearest, so they need
/// no sorting and have no noise.
class TranslucentLayers {
public:
    struct Reads {
        AirReads air;
        LightReads lights;
        const FogInputs& fog;
        const CloudPictureInputs& clouds;
        const PrecipitationInputs& precipitation;
    };

    /// An overlay for the composite, or null if there are none. It draws over the G-buffer.
    const gl::Texture* draw(gl::PassRunner& runner, const Frame& frame, GBuffer& gbuffer, const Props& props,
                            const Reads& reads);

private:
    gl::Texture radiance_{{"translucent layer, shaded"}};
    gl::Texture blended_{{"translucent layers"}};
};

}  // namespace virga
