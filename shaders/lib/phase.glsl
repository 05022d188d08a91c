// Phase functions, per steradian; each integrates to 1 over the sphere.
// `cos_angle` is between the view ray and the direction toward the light, so g > 0 is brightest looking at the light.
#include "lib/math.glsl"

const float ISOTROPIC_PHASE = 1.0 / (4.0 * PI);

float rayleigh_phase(float cos_angle) { return 0.75 * ISOTROPIC_PHASE * (1.0 + cos_angle * cos_angle); }

float henyey_greenstein_phase(float cos_angle, float g) {
    float d = max(1.0 + g * g - 2.0 * g * cos_angle, 1e-6);
    return ISOTROPIC_PHASE * (1.0 - g * g) / (d * sqrt(d));
}

float cornette_shanks_phase(float cos_angle, float g) {
    return henyey_greenstein_phase(cos_angle, g) * 1.5 * (1.0 + cos_angle * cos_angle) / (2.0 + g * g);
}

float dual_lobe_phase(float cos_angle, float forward, float backward, float backward_weight) {
    return mix(henyey_greenstein_phase(cos_angle, forward), henyey_greenstein_phase(cos_angle, backward), backward_weight);
}
