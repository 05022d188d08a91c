// The air as a medium, with Earth's figures from Hillaire (2020).
#include "lib/planet.glsl"
#include "render/frame/uniforms.hpp#AtmosphereUniforms"

const float ATMOSPHERE_TOP = 100e3;
const float RAYLEIGH_HEIGHT = 8e3;
// His red and blue are for 680 and 440 nm, which make too violet a sky in Rec.709. These are for about 635 and 452 nm,
// which match the colour of a measured sky.
const vec3 RAYLEIGH_SCATTERING = vec3(7.4e-6, 13.558e-6, 29.8e-6);
const vec3 OZONE_ABSORPTION = vec3(2.3e-6, 1.8e-6, 0.08e-6);
// Relative to 550 nm, for an Angstrom exponent of 1.
const vec3 AEROSOL_SPECTRUM = vec3(0.89, 1.0, 1.21);

struct Air {
    vec3 rayleigh;  // scattering, per metre
    vec3 aerosol;
    vec3 extinction;
};

Air air_at(float altitude) {
    float h = max(altitude, 0.0);
    float present = atmosphere.enabled ? 1.0 : 0.0;
    vec3 rayleigh = RAYLEIGH_SCATTERING * (present * exp(-h / RAYLEIGH_HEIGHT));
    vec3 aerosol = AEROSOL_SPECTRUM * (present * atmosphere.aerosol_optical_depth / atmosphere.aerosol_height *
                                       exp(-h / atmosphere.aerosol_height));
    vec3 ozone = OZONE_ABSORPTION * (present * atmosphere.ozone * saturate(1.0 - abs(h - 25e3) / 15e3));
    // The trace of extinction lets callers divide by it in a vacuum.
    return Air(rayleigh, aerosol * atmosphere.aerosol_albedo, rayleigh + aerosol + ozone + 1e-20);
}
