// The key light that has scattered many times in a level sheet: the slab's closed form, corrected where it is weakest.
#include "clouds/optics/fitted.glsl"
#include "clouds/optics/optics.glsl"
#include "lib/eddington.glsl"
#include "clouds/lighting/survey.glsl"

// Until light has forgotten the beam's direction, its field is sharper than a linear one can be. That is so near the
// lit face, and all the more under a strong forward peak, where the wider octaves already carry some of this light.
float unsettled_gain(SlabPoint at, float g, float peak) {
    float depth = transport_depth(at, g);
    float thickness = transport_thickness(at, g);
    float beam = beam_left(at, peak);
    float peaked = square(square(peak));
    float slant = 1.0 - at.light_mu;
    // Straight toward a high light, the widest octave holds some of this light too.
    float aureole = square(square(square(saturate(at.view_mu) * at.light_mu))) * depth * beam;
    float loss = SLAB_THIN_LOSS * peaked / (1.0 + thickness) + SLAB_ONWARD_LOSS * saturate(at.view_mu) * beam +
                 SLAB_AUREOLE_LOSS * aureole +
                 slant * (SLAB_RETURN_LOSS * saturate(-at.view_mu) - SLAB_SLANT_GAIN +
                          slant * (SLAB_GRAZING_LOSS - SLAB_DEEP_GAIN * thickness / (1.0 + thickness)));
    return max(1.0 + SLAB_FACE_GAIN * exp(-depth) - peaked * loss, 0.0);
}

float cloud_diffuse_source(SlabPoint at, float albedo) {
    float g = cloud_anisotropy();
    return diffuse_source(at, g, forward_peak()) * unsettled_gain(at, g, forward_peak()) *
           survival(at.toward * at.light_mu, albedo, g);
}

// The slab that the cone describes takes some light from the beam, and the rest comes in from the light volume through
// its two faces.
float sheet_source(Scatterer at, Survey here) {
    float g = cloud_anisotropy();
    float light_mu = dot(here.up, key_light.direction);
    SlabPoint slab = SlabPoint(here.cone.toward, here.cone.behind, clamp(abs(light_mu), 0.02, 1.0),
                               dot(here.up, at.direction) * sign(light_mu));
    vec3 normal = vec3(0.0, sign(light_mu), 0.0);
    vec2 unabsorbed = vec2(survival(slab.toward * slab.light_mu, at.medium.albedo, g),
                           survival(here.cone.behind * slab.light_mu, at.medium.albedo, g));
    float from_afar = entering_source(slab, unabsorbed.x * stream_of(here.volume.ahead, -normal),
                                      unabsorbed.y * stream_of(here.volume.behind, normal), g, forward_peak());
    return cloud_diffuse_source(slab, at.medium.albedo) * exp(-(1.0 - g) * (here.beyond.x + here.beyond.y)) + from_afar;
}
