// The light that one point of cloud sends toward the camera.
#include "clouds/lighting/heaped_surroundings.glsl"
#include "lib/transport.glsl"

// Of the ambient light at a heaped cloud's surface, what comes from the sides. Fitted to the path tracer.
const float SIDE_SHARE = 0.39;

// The beam, scattered once out of its forward peak. Each scattering within the peak, on the way in or out, has blurred
// it: light passes from octave to octave, each with a wider phase function.
float beam_source(RayLighting ray, float toward, float entered) {
    vec3 not_passed = exp(-ray.octave_rates * (toward + entered));
    vec4 shares = vec4(not_passed, 1.0) - vec4(0.0, not_passed);
    return dot(ray.octave_phases, shares) * exp(-(1.0 - layer.albedo * forward_peak()) * toward);
}

vec3 ambient_source(Surroundings around, RayLighting ray, float g) {
    vec3 level = mix(ray.from_below, ray.from_above, share_from_face(around.above, around.below, g));
    return mix(level, ray.from_sides, SIDE_SHARE * diffuse_transmittance(around.beside, g));
}

vec3 cloud_source(vec3 p, Envelope e, Cloud cloud, RayLighting ray, float entered, float footprint) {
    Surroundings around;
    if (medium == HEAPED) {
        around = heaped_surroundings(p, e, cloud, ray, footprint);
    } else {
        around = level_surroundings(p, e, cloud, ray.direction);
    }
    float g = cloud_anisotropy();
    float diffuse = medium == RAIN ? 0.0
                                   : clouds.diffusion * around.gain * diffuse_source(around.slab, g, forward_peak()) *
                                         survival(around.slab.toward * around.slab.light_mu, layer.albedo, g);
    float powder = 1.0 - ray.powder * exp(-0.25 * (around.beam + entered));
    vec3 key = key_light_at(p, e.altitude) *
               (cloud_visibility(p) * (beam_source(ray, around.beam, entered) + diffuse) * powder);
    return layer.albedo * (key + ambient_source(around, ray, g) * survival(entered, layer.albedo, g));
}
