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
    return mix(henyey_greenstein_phase(cos_angle, forward), henyey_greenstein_phase(cos_angle, backward),
               backward_weight);
}

// A cheaper shape close to Henyey-Greenstein's (Blasi, Le Saec and Schlick 1993).
float schlick_phase(float cos_angle, float g) {
    float k = clamp(1.55 * g - 0.55 * g * g * g, -0.995, 0.995);
    return ISOTROPIC_PHASE * (1.0 - k * k) / square(1.0 - k * cos_angle);
}

float draine_phase(float cos_angle, float g, float alpha) {
    return henyey_greenstein_phase(cos_angle, g) * (1.0 + alpha * cos_angle * cos_angle) /
           (1.0 + alpha * (1.0 + 2.0 * g * g) / 3.0);
}

// Jendersie and d'Eon's (2023) fit to Mie scattering, for water droplets 5 to 50 micrometres across.
float droplet_phase(float cos_angle, float diameter) {
    float peak_g = exp(-0.0990567 / (diameter - 1.67154));
    float draine_g = exp(-2.20679 / (diameter + 3.91029) - 0.428934);
    float alpha = exp(3.62489 - 8.29288 / (diameter + 5.52825));
    float weight = exp(-0.599085 / (diameter - 0.641583) - 0.665888);
    return mix(henyey_greenstein_phase(cos_angle, peak_g), draine_phase(cos_angle, draine_g, alpha), weight);
}
