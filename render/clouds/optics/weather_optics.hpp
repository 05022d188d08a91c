#pragma once

#include "render/clouds/media.hpp"
#include "render/clouds/scatterers.hpp"

namespace virga {

/// What bows, haloes and glories add to the clouds' smooth phase function; see clouds/particles.glsl. Each table is
/// worked out when a scene first needs it.
class WeatherOptics {
public:
    gl::Bindings update(const Frame& frame);

private:
    void tabulate(const Scene& scene, bool has_rain, bool has_ice, float elevation);

    AngleTable droplets_;
    AngleTable raindrops_;
    AngleTable halo_;
    gl::Buffer excesses_;
    gl::Signature made_for_;
};

/// Nothing, if the scene's optics leave that kind without effect.
Particles shown_particles(Particles particles, const Optics& optics);

}  // namespace virga
