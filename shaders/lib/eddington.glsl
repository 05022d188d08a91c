// Light that has scattered many times in cloud. Round any point, a cloud is taken to be the slab that has the same
// optical depths toward the light, away from it, and to the nearest surface. The slab has a closed form: the
// delta-Eddington solution (Joseph, Wiscombe and Weinman 1976), whose radiance is a mean plus a term linear in the
// cosine to the slab's normal. docs/clouds.md derives it in full.
#include "lib/math.glsl"
#include "lib/transport.glsl"

struct SlabPoint {
    float toward;    // optical depth toward the light
    float behind;    // and away from it
    float light_mu;  // the cosine between the light and the slab's normal
    float view_mu;  // the same for the light that reaches the camera: positive where it travels onward through the slab
};

// Along the normal, in transport lengths.
float transport_depth(SlabPoint at, float g) { return (1.0 - g) * at.light_mu * at.toward; }
float transport_thickness(SlabPoint at, float g) { return (1.0 - g) * at.light_mu * (at.toward + at.behind); }

float beam_left(SlabPoint at, float peak) { return exp(-(1.0 - peak) * at.toward); }

// The radiance scattered toward the camera, per unit of illuminance. `peak` is the forward peak's share of scattering.
float diffuse_source(SlabPoint at, float g, float peak) {
    float mu = at.light_mu;
    float depth = transport_depth(at, g);
    float thickness = transport_thickness(at, g);
    float beam = beam_left(at, peak);
    float beam_through = beam * exp(-(1.0 - peak) * at.behind);

    // Nothing is absorbed, so the net flux of beam and diffuse light together is the same at every depth. The linear
    // term is the diffuse part of it, and the mean falls by that term's integral. No diffuse light enters at either
    // face, so the mean there is 2/3 of the linear term (Marshak's condition): two equations, for the mean at the lit
    // face and for the net flux.
    float net_flux = (2.0 + 3.0 * mu + (2.0 - 3.0 * mu) * beam_through) / (thickness + 4.0 / 3.0);
    float mean = 2.0 + 3.0 * mu * (1.0 - beam) - net_flux * (depth + 2.0 / 3.0);
    float linear = net_flux - 3.0 * beam;
    return mu / (4.0 * PI) * max(mean + (g - peak) / (1.0 - peak) * linear * at.view_mu, 0.0);
}

// The same for diffuse light that comes in through the lit face and through the other, as radiances.
float entering_source(SlabPoint at, float lit_face, float other_face, float g, float peak) {
    float slope = (lit_face - other_face) / (transport_thickness(at, g) + 4.0 / 3.0);
    return max(lit_face - slope * (transport_depth(at, g) + 2.0 / 3.0 - (g - peak) / (1.0 - peak) * at.view_mu), 0.0);
}

// What absorption leaves of diffuse light after an optical depth. It falls by e over the diffusion length, from a
// boundary that lies 0.7 transport lengths outside the face (Milne's problem).
float survival(float optical_depth, float albedo, float g) {
    float root = sqrt(3.0 * (1.0 - albedo) * (1.0 - g));
    return exp(-root * (optical_depth + 0.7 / (1.0 - g)));
}
