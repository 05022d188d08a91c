// The light that one point of cloud sends toward the camera. docs/clouds.md derives each term.
#include "clouds/ambient/daylight.glsl"
#include "clouds/lighting/sheet.glsl"
#include "clouds/lightning/lightning.glsl"
#include "clouds/optics/particles.glsl"
#include "sky/night_glow.glsl"
#include "clouds/lighting/heap.glsl"

// The powder effect is from Schneider and Vos (2015).
const float POWDER_FADE = 0.25;              // per optical depth
const vec2 POWDER_ANGLES = vec2(0.7, -0.3);  // the cosines to the light at which it starts, and is full

// The beam, scattered once out of its forward peak. Each scattering within the peak, on the way in or out, has blurred
// it: light passes from octave to octave (Wrenninge et al. 2013), each with a wider phase function.
float beam_phase(float cos_angle, float optical_depth) {
    const int MOST_OCTAVES = 4;
    vec3 scale = vec3(1.0);  // extinction, contribution, anisotropy
    float counted = 0.0;
    float phase = 0.0;
    for (int i = 0; i < MOST_OCTAVES; ++i) {
        float not_passed = i + 1 < clouds.octaves.count ? exp(-scale.x * forward_peak() * optical_depth) : 1.0;
        phase += (not_passed - counted) * scale.y * cloud_phase(cos_angle, scale.z);
        counted = not_passed;
        scale *= vec3(clouds.octaves.extinction, clouds.octaves.contribution, clouds.octaves.anisotropy);
    }
    return phase;
}

// `crossed` is the optical depth in and out. `beam` is the share of the key light that arrives, and `sharp` the share
// that is not turned at all, on its way in or out, and so keeps the pattern of a bow or a halo.
vec3 beam_source(Scatterer at, vec3 up, float crossed, float beam, float sharp) {
    vec3 scattered = vec3(beam * beam_phase(dot(at.direction, key_light.direction), crossed));
#if SHOWS_PARTICLES
    scattered += sharp * phase_excess(at.medium.particles, at.direction, up);
#endif
    return scattered / (1.0 - at.medium.albedo * forward_peak());
}

// The key light that reaches the camera from here, for a unit of its illuminance.
vec3 key_source(Scatterer at, Survey here, float diffuse) {
    // Light goes round white lumps, but not through dark ones.
    float white_lumps = here.lumpiness * at.medium.albedo;
    // Smooth samples overstate what lumps stop, and the more so the longer the light's way through them is.
    const float GRAZING_MU = 0.01;
    const float FAR_IN_CONE = 0.3;  // near lumps matter even in a thin layer
    float thickness = at.medium.usual_extinction * (at.medium.top - at.medium.bottom) /
                      (abs(dot(here.up, key_light.direction)) + GRAZING_MU);
    float far_share = mix(HEAP_BEAM, 1.0, exp(-thickness / HEAP_LUMPY_DEPTH));
    // In the cone, and in the shadow maps.
    vec2 toward = vec2(in_heaps(mix(HEAP_BEAM, far_share, FAR_IN_CONE), white_lumps) * here.cone.toward,
                       in_heaps(far_share, white_lumps) * here.beyond.x + here.beyond.y);
    float crossed = toward.x + toward.y + at.entered;
    float cos_angle = dot(at.direction, key_light.direction);
    float thinning = 1.0 - at.medium.albedo * forward_peak();
    float beam = exp(-thinning * toward.x - (1.0 - forward_peak()) * toward.y);
    float sharp = exp(-toward.x - toward.y - forward_peak() * at.entered);
    vec3 scattered = beam_source(at, here.up, crossed, beam, sharp) + clouds.diffusion * diffuse;
    float powder =
        1.0 - clouds.powder * ramp(POWDER_ANGLES.x, POWDER_ANGLES.y, cos_angle) * exp(-POWDER_FADE * crossed);
    return scattered * powder;
}

// The sky's and the ground's light. What does not come from the one comes from the other. A heap's surface takes more
// of the stream that it is `facing`.
vec3 ambient_source(Scatterer at, vec3 up, vec4 skylight, vec3 facing) {
    // Eddington's mean and linear term, from the two streams.
    vec3 leaning = 0.75 * (cloud_anisotropy() - forward_peak()) / (1.0 - forward_peak()) * at.direction + facing;
    float sky = saturate(0.5 * (skylight.r + skylight.g) + dot(leaning, up) * (skylight.r - skylight.g));
    vec3 above = clear_irradiance(at.point.altitude, up);
    vec3 below = skylight.b * clear_upwelling(above, up) / PI + town_glow(at.point.p.xz, at.point.altitude);
    return mix(below, above / PI, sky);
}

// `key` is for a unit of the key light's illuminance.
vec3 total_source(Scatterer at, vec3 key, vec3 ambient) {
    return at.medium.albedo * (key_light_at(at.point.p, at.point.altitude) * max(key, 0.0) + clouds.ambient * ambient +
                               lightning_source(at.point.p, at.direction));
}

vec3 cloud_source(Scatterer at, Survey here) {
    float unabsorbed = survival(at.entered, at.medium.albedo, cloud_anisotropy());
    float heap = heap_source(at, here, unabsorbed);
    float diffuse = mix(sheet_source(at, here), heap, here.lumpiness);
    vec3 ambient =
        ambient_source(at, here.up, here.volume.skylight, HEAP_SKY_FACING * here.lumpiness * here.shape.outward);
    return total_source(
        at, key_source(at, here, diffuse),
        unabsorbed * in_heaps(1.0 + HEAP_AMBIENT_KEPT * here.shape.enclosure, here.lumpiness) * ambient);
}
