#pragma once

#include "render/clouds/optics/scatterers.hpp"
#include "render/frame/frame.hpp"
#include "render/gl/passes/pass_runner.hpp"

namespace virga {

/// What a medium is made of, where that shows. Each kind has the row of its number in the LUT of phase excesses. Plain
/// particles need none, so their row holds the sun dogs.
// Shared with GLSL.
enum class Particles { plain, droplets, raindrops, ice };

/// What bows, haloes and glories add to the clouds' smooth phase function; see clouds/optics/particles.glsl. Each table
/// is worked out when a scene first needs it.
class WeatherOptics {
public:
    gl::Bindings update(gl::PassRunner& runner, const Frame& frame);

private:
    void tabulate(const Scene& scene, bool has_rain, bool has_ice, float elevation);

    AngleTable droplets_;
    AngleTable raindrops_;
    AngleTable halo_;
    gl::Table<glm::vec4> excesses_{"phase excesses"};
    gl::CachedResult tabulated_;
};

/// Nothing, if the scene's optics leave that kind without effect.
Particles shown_particles(Particles particles, const Optics& optics);

}  // namespace virga
