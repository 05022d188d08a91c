// A lamp's light in the fog, times the phase function, averaged along a segment of a view ray. The inverse square is
// integrated in closed form, and the rest is sampled at equal angles as seen from the lamp (Kulla and Fajardo 2012), so
// a lamp is as bright between slices as on one.
#include "lamps/lamps.glsl"
#include "fog/phase.glsl"

const int LAMP_SAMPLES = 2;
// Chosen against the path tracer; see fog_reference_test.cpp.
const float ONWARD_SHARE = 0.8;  // of the light that fog takes from a lamp's beam, that arrives all the same
const float HALO_GAIN = 0.35;    // for each optical depth to the camera, from light that is turned toward it on the way
const float DEEPEST_HALO = 3.0;

vec3 gather_lamp(Lamp lamp, vec3 direction, float from, float to, float jitter, float footprint) {
    vec3 to_lamp = on_planet(lamp.position) - camera_position();
    float closest = dot(to_lamp, direction);
    vec3 aside = direction * closest - to_lamp;
    // Nearer than the ray's own width, the inverse square would only flicker.
    float miss = sqrt(dot(aside, aside) + square(0.5 * lamp.radius) + square(0.2 * footprint * closest) + 1e-6);
    vec2 angles = atan(vec2(from, to) - closest, vec2(miss));
    float extinction = even_fog_extinction(lamp.position.y);
    float rescattered = fog.multiple_scattering * max_of(fog.albedo);
    float halo = 1.0 + HALO_GAIN * rescattered * min(extinction * length(to_lamp), DEEPEST_HALO);
    extinction *= max(1.0 - ONWARD_SHARE * rescattered, 0.0);

    float sum = 0.0;
    for (int i = 0; i < LAMP_SAMPLES; ++i) {
        float angle = mix(angles.x, angles.y, (float(i) + jitter) / float(LAMP_SAMPLES));
        float sine = sin(angle);
        float range = miss / max(cos(angle), 1e-4);
        sum += lamp_reach(lamp, aside + direction * (range * sine), vec3(0.0)) * fog_phase(-sine) *
               exp(-extinction * range);
    }
    return lamp.intensity *
           (halo * lamp.volumetric * sum / float(LAMP_SAMPLES) * (angles.y - angles.x) / (miss * (to - from)));
}
