// How cloud scatters light: the controls that all layers share.
#include "lib/phase.glsl"
#include "render/frame/uniforms.hpp#CloudUniforms"

float cloud_phase(float cos_angle, float anisotropy_scale) {
    return dual_lobe_phase(cos_angle, clouds.phase.forward * anisotropy_scale, clouds.phase.backward * anisotropy_scale,
                           clouds.phase.backward_weight);
}

// The mean cosine of the scattering angle.
float cloud_anisotropy() { return mix(clouds.phase.forward, clouds.phase.backward, clouds.phase.backward_weight); }

// The share of scattering that turns light so little that the march counts it as none at all: the delta-Eddington
// approximation (Joseph, Wiscombe and Weinman 1976).
float forward_peak() { return min(square(max(cloud_anisotropy(), 0.0)), 0.8); }

// Shadows count cloud that absorbs as the white cloud that would stop as much light.
float as_white(float extinction, float scattering) {
    return (extinction - scattering * cloud_anisotropy()) / (1.0 - cloud_anisotropy());
}

// From the march's transmittance, which includes the forward peak, to that of a sharp beam.
float beam_transmittance(float marched) {
    return pow(max(marched, 1e-9), 1.0 / (1.0 - forward_peak())) * sign(marched);
}
