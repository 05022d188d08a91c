// The key light in a slab of fog, after more than one scattering. docs/fog.md explains it.
// The phase function is split into a forward peak, which hardly turns the light, and the rest. With the peak counted as
// no scattering at all, the slab has a closed form: the delta-Eddington solution (Joseph, Wiscombe and Weinman 1976).
#include "lib/eddington.glsl"

// Its depths are scaled, so that they leave the peak out, and run along the normal from the lit face.
struct ScaledSlab {
    float scale;  // of a scaled optical depth to a real one
    float g;
    float light_mu;
    float thickness;
    float decay;  // of diffuse light, for each unit of depth
    // Diffuse light is a sum of three exponentials. Each has a mean radiance, and a term linear in the cosine.
    vec2 from_lit_face;
    vec2 from_far_face;
    vec2 from_beam;
};

ScaledSlab scaled_slab(SlabPoint at, float albedo, float g, float peak) {
    const float MOST_ALBEDO = 0.99999;  // at 1, two of the exponentials would be the same
    ScaledSlab slab;
    slab.scale = 1.0 - albedo * peak;
    slab.g = (g - peak) / (1.0 - peak);
    slab.thickness = slab.scale * at.light_mu * (at.toward + at.behind);
    float kept = min(albedo * (1.0 - peak) / slab.scale, MOST_ALBEDO);
    float lost = 1.0 - kept;
    slab.decay = sqrt(3.0 * lost * (1.0 - kept * slab.g));
    // Likewise where diffuse light fades just as fast as the beam.
    float mu = slab.light_mu = abs(slab.decay * at.light_mu - 1.0) < 0.01 ? 0.99 / slab.decay : at.light_mu;
    slab.from_beam = vec2(mu * (1.0 + slab.g * lost), 1.0 + 3.0 * slab.g * lost * mu * mu) *
                     (-3.0 * kept * mu / (4.0 * PI * (1.0 - square(slab.decay * mu))));

    // No diffuse light enters at either face, so the mean there is 2/3 of the linear term (Marshak's condition).
    float linear = slab.decay / (1.0 - kept * slab.g);
    float own = 1.0 + 2.0 / 3.0 * linear;
    float other = (1.0 - 2.0 / 3.0 * linear) * exp(-slab.decay * slab.thickness);
    vec2 wanted = -(slab.from_beam.x + vec2(2.0, -2.0) / 3.0 * slab.from_beam.y) * vec2(1.0, exp(-slab.thickness / mu));
    vec2 means = (own * wanted - other * wanted.yx) / (own * own - other * other);
    slab.from_lit_face = means.x * vec2(1.0, linear);
    slab.from_far_face = means.y * vec2(1.0, -linear);
    return slab;
}

// At a depth. x: what is left of the beam with its peak. y: the diffuse light that scatters toward the camera.
vec2 slab_light(ScaledSlab slab, float depth, float view_mu) {
    float beam = exp(-depth / slab.light_mu);
    vec2 diffuse = slab.from_lit_face * exp(-slab.decay * depth) +
                   slab.from_far_face * exp(-slab.decay * max(slab.thickness - depth, 0.0)) + slab.from_beam * beam;
    return vec2(beam, max(diffuse.x + slab.g * view_mu * diffuse.y, 0.0));
}
