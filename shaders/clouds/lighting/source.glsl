// The light that one point of cloud sends toward the camera.
#include "clouds/lighting/diffuse.glsl"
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
    return around.openness * mix(level, ray.from_sides, SIDE_SHARE * diffuse_transmittance(around.beside, g));
}

// After sunset the light passes under the layer, and has come through it once already, beyond the horizon. Cloud that
// far off only casts a shadow: nothing that it scatters gets here.
float far_side_visibility(vec3 p, float altitude) {
#if NIGHT
    float mu = dot(up_at(p, altitude), key_light.direction);
    vec3 lowest = p - key_light.direction * (mu * PLANET_RADIUS);
    return mix(1.0, exp(-0.4 * shadow_optical_depth(own_shadow_map, own_shadow_frame, lowest)), ramp(0.0, -0.01, mu));
#else
    return 1.0;
#endif
}

vec3 cloud_source(vec3 p, Envelope e, Cloud cloud, RayLighting ray, float entered, float footprint) {
    Surroundings around;
    if (medium == HEAPED) {
        around = heaped_surroundings(p, e, cloud, ray, footprint);
    } else {
        around = level_surroundings(p, e, cloud, ray.direction);
    }
    float g = cloud_anisotropy();
    float diffuse =
        medium == RAIN ? 0.0 : clouds.diffusion * around.gain * cloud_diffuse_source(around.slab, layer.albedo);
    diffuse *= far_side_visibility(p, e.altitude);
    float powder = 1.0 - ray.powder * exp(-0.25 * (around.beam + entered));
    vec3 key = key_light_at(p, e.altitude) *
               (cloud_visibility(p) * (beam_source(ray, around.beam, entered) + diffuse) * powder);
    return layer.albedo * (key + ambient_source(around, ray, g) * survival(entered, layer.albedo, g));
}
