// A lamp's light in the fog, times the phase function, averaged along a segment of a view ray. The inverse square is
// integrated in closed form, and the rest is sampled at equal angles as seen from the lamp (Kulla and Fajardo 2012), so
// a lamp is as bright between slices as on one.
#include "lamps/lamps.glsl"
#include "fog/fitted.glsl"
#include "fog/phase.glsl"

const int LAMP_SAMPLES = 2;
const float DEEPEST_HALO = 3.0;

// A view ray as it passes a lamp.
struct LampPass {
    vec3 direction;
    float closest;  // the distance along it at which it is nearest to the lamp,
    vec3 aside;     // and the way from the lamp to that point
    float miss;     // the length of that way, widened by the bulb and by the ray's own width
    float extinction;
    vec3 intensity;
};

LampPass lamp_pass(Lamp lamp, vec3 direction, float footprint) {
    vec3 to_lamp = on_planet(lamp.position) - camera_position();
    float closest = dot(to_lamp, direction);
    vec3 aside = direction * closest - to_lamp;
    // Nearer than the ray's own width, the inverse square would only flicker.
    float miss = sqrt(dot(aside, aside) + square(0.5 * lamp.radius) + square(0.2 * footprint * closest) + 1e-6);
    float extinction = even_fog_extinction(lamp.position.y);
    float rescattered = fog.multiple_scattering * max_of(fog.albedo);
    float halo = 1.0 + FOG_HALO_GAIN * max(1.0 - FOG_HALO_ANISOTROPY * fog_g, 0.0) * rescattered *
                           min(extinction * length(to_lamp), DEEPEST_HALO);
    // What scatters into the forward half arrives all the same.
    float onward = 0.5 + 0.5 * fog_g;
    return LampPass(direction, closest, aside, miss, extinction * max(1.0 - onward * rescattered, 0.0),
                    lamp.intensity * halo * lamp.volumetric);
}

// Of the angle from a spot's axis to its rim; 0 for a lamp that lights half of space or more.
float rim_cosine(Lamp lamp) { return max(-lamp.cone_offset, 0.0) / max(lamp.cone_scale, 1e-9); }

// The angles, seen from the lamp, between which a segment lies within a spot's cone. No sample is then wasted outside a
// narrow beam, and none steps over it.
vec2 lit_angles(Lamp lamp, LampPass ray, float from, float to) {
    vec2 span = vec2(from, to) - ray.closest;
    float rim = rim_cosine(lamp);
    float along = dot(ray.direction, lamp.axis);
    float beside = dot(ray.aside, lamp.axis);
    float a = along * along - rim * rim;
    float root = rim * safe_sqrt(beside * beside + a * dot(ray.aside, ray.aside));
    vec2 ends = (vec2(root, -root) - along * beside) / (a < 0.0 ? min(a, -1e-9) : max(a, 1e-9));
    // A ray that runs with the beam, or against it, crosses its rim only once.
    vec2 inside = a < 0.0 ? ends : along > 0.0 ? vec2(ends.x, NEVER) : vec2(-NEVER, ends.y);
    if (rim > 0.0) span = clamp(inside, span.x, span.y);
    return atan(span, vec2(ray.miss));
}

// What the lamp gives to the point at this angle, and the point's distance from the camera.
vec2 lamp_sample(Lamp lamp, LampPass ray, float angle, bool of_root) {
    float sine = sin(angle);
    float range = ray.miss / max(cos(angle), 1e-4);
    float beyond_root = smooth_ramp(0.5 * lamp.root_length, lamp.root_length + 1e-6, range);
    return vec2(lamp_reach(lamp, ray.aside + ray.direction * (range * sine), vec3(0.0)) * fog_phase(-sine) *
                    exp(-ray.extinction * range) * (of_root ? 1.0 - beyond_root : beyond_root),
                ray.closest + range * sine);
}

// All but the beam's root, which beam_root.frag draws.
vec3 gather_lamp(Lamp lamp, vec3 direction, float from, float to, float jitter, float footprint) {
    LampPass ray = lamp_pass(lamp, direction, footprint);
    vec2 angles = lit_angles(lamp, ray, from, to);
    float sum = 0.0;
    for (int i = 0; i < LAMP_SAMPLES; ++i)
        sum += lamp_sample(lamp, ray, mix(angles.x, angles.y, (float(i) + jitter) / float(LAMP_SAMPLES)), false).x;
    return ray.intensity * (sum / float(LAMP_SAMPLES) * (angles.y - angles.x) / (ray.miss * (to - from)));
}
