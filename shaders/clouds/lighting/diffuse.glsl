// The key light that has scattered many times in cloud: the slab's closed form, corrected where it is weakest.
#include "clouds/optics.glsl"
#include "lib/eddington.glsl"

// Fitted to exact radiances of slabs, as docs/accuracy.md describes.
const float FACE_GAIN = 0.19;
const float THIN_LOSS = 4.07;
const float ONWARD_LOSS = 5.46;
const float RETURN_LOSS = 1.48;
const float GRAZING_LOSS = 3.9;
const float SLANT_GAIN = 3.01;

// Until light has forgotten the beam's direction, its field is sharper than a linear one can be. That is so near the
// lit face, and all the more under a strong forward peak, where the wider octaves already carry some of this light.
float unsettled_gain(SlabPoint at, float g, float peak) {
    float depth = transport_depth(at, g);
    float thickness = transport_thickness(at, g);
    float beam = beam_left(at, peak);
    float peaked = square(square(peak));
    float slant = 1.0 - at.light_mu;
    float loss = THIN_LOSS * peaked / (1.0 + thickness) + ONWARD_LOSS * saturate(at.view_mu) * beam +
                 slant * (RETURN_LOSS * saturate(-at.view_mu) + GRAZING_LOSS * slant - SLANT_GAIN);
    return max(1.0 + FACE_GAIN * exp(-depth) - peaked * loss, 0.0);
}

float cloud_diffuse_source(SlabPoint at, float albedo) {
    float g = cloud_anisotropy();
    return diffuse_source(at, g, forward_peak()) * unsettled_gain(at, g, forward_peak()) *
           survival(at.toward * at.light_mu, albedo, g);
}
