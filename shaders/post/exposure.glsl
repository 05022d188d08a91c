// The factor that exposes the linear picture.
#include "render/frame/uniforms.hpp#LightUniforms"
#include "render/frame/uniforms.hpp#PostUniforms"
uniform sampler2D metered_ev100;

// From the picture's units to 1 at the luminance that saturates a sensor: 1.2 x 2^EV100 cd/m2 (ISO 12232).
float exposure_scale() {
    float ev100 = exposure.mode == EXPOSURE_MODE_AUTOMATIC ? texelFetch(metered_ev100, ivec2(0), 0).r : exposure.ev100;
    return pre_exposure_cd_m2 / (1.2 * exp2(ev100 - exposure.compensation));
}

// How far a white wall fills the picture, and its luminance in the picture's units; see exposure.comp.
vec2 metered_wall() {
    if (exposure.mode != EXPOSURE_MODE_AUTOMATIC) return vec2(0.0);
    return texelFetch(metered_ev100, ivec2(0), 0).gb / vec2(1.0, pre_exposure_cd_m2);
}
