struct Exposure {
    int mode;
    float ev100;
    float compensation;
};
uniform Exposure exposure;
uniform sampler2D metered_ev100;
uniform float unit_cd_m2;

const int AUTOMATIC = 0;

// From the picture's units to 1 at the luminance that saturates a sensor: 1.2 x 2^EV100 cd/m2 (ISO 12232).
float exposure_scale() {
    float ev100 = exposure.mode == AUTOMATIC ? texelFetch(metered_ev100, ivec2(0), 0).r : exposure.ev100;
    return unit_cd_m2 / (1.2 * exp2(ev100 - exposure.compensation));
}
