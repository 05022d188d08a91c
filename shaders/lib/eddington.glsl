// Light that has scattered many times in cloud. Round any point, a cloud is taken to be the slab that has the same
// optical depths toward the light, away from it, and to the nearest surface. The slab has a closed form: the
// delta-Eddington solution, whose radiance is a mean plus a term linear in the cosine to the slab's normal.
#include "lib/math.glsl"
#include "lib/transport.glsl"

// Fitted to exact radiances of slabs, as docs/accuracy.md describes.
const float FACE_GAIN = 0.19;
const float THIN_LOSS = 4.07;
const float ONWARD_LOSS = 5.46;
const float RETURN_LOSS = 1.48;
const float GRAZING_LOSS = 3.9;
const float SLANT_GAIN = 3.01;

struct SlabPoint {
    float toward;    // optical depth toward the light
    float behind;    // and away from it
    float light_mu;  // the cosine between the light and the slab's normal
    float view_mu;  // the same for the light that reaches the camera: positive where it travels onward through the slab
};

// Until light has forgotten the beam's direction, its field is sharper than a linear one can be. That is so near the
// lit face, and all the more under a strong forward peak, where the wider octaves already carry some of this light.
float unsettled_gain(SlabPoint at, float depth, float thickness, float beam, float peak) {
    float peaked = square(square(peak));
    float slant = 1.0 - at.light_mu;
    float loss = THIN_LOSS * peaked / (1.0 + thickness) + ONWARD_LOSS * saturate(at.view_mu) * beam +
                 slant * (RETURN_LOSS * saturate(-at.view_mu) + GRAZING_LOSS * slant - SLANT_GAIN);
    return max(1.0 + FACE_GAIN * exp(-depth) - peaked * loss, 0.0);
}

// The radiance scattered toward the camera, per unit of illuminance. `peak` is the forward peak's share of scattering.
float diffuse_source(SlabPoint at, float g, float peak) {
    float mu = at.light_mu;
    // Depths along the normal, in transport lengths.
    float depth = (1.0 - g) * mu * at.toward;
    float thickness = depth + (1.0 - g) * mu * at.behind;
    float beam = exp(-(1.0 - peak) * at.toward);
    float beam_through = beam * exp(-(1.0 - peak) * at.behind);

    // No diffuse light enters at either face (Marshak's condition), which fixes the net flux through the slab.
    float net_flux = (2.0 + 3.0 * mu + (2.0 - 3.0 * mu) * beam_through) / (thickness + 4.0 / 3.0);
    float mean = 2.0 + 3.0 * mu * (1.0 - beam) - net_flux * (depth + 2.0 / 3.0);
    float linear = net_flux - 3.0 * beam;
    float source = mu / (4.0 * PI) * max(mean + (g - peak) / (1.0 - peak) * linear * at.view_mu, 0.0);
    return source * unsettled_gain(at, depth, thickness, beam, peak);
}

// The share of diffuse light at a point that came in through one face and not the other, by optical depths to each.
float share_from_face(float to_face, float to_other, float g) {
    return ((1.0 - g) * to_other + 2.0 / 3.0) / ((1.0 - g) * (to_face + to_other) + 4.0 / 3.0);
}

// What absorption leaves of diffuse light after an optical depth.
float survival(float optical_depth, float albedo, float g) {
    float root = sqrt(3.0 * (1.0 - albedo) * (1.0 - g));
    return exp(-root * (optical_depth + 0.7 / (1.0 - g)));
}
