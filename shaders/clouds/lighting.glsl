// The light that one point of cloud sends toward the camera.
#include "clouds/ambient.glsl"
#include "clouds/medium.glsl"
#include "clouds/optics.glsl"
#include "clouds/shadow.glsl"
#include "lib/eddington.glsl"
#include "lib/transport.glsl"

uniform sampler2D own_shadow_map;
uniform ShadowFrame own_shadow_frame;

// FIT
const float FACING_GAIN = 1.1;
const float FACING_BROAD = 0.93;
const float LEAST_MU = 0.69;
const float VIEW_MU = 1.5;
const float NEAR_WEIGHT = 1.6;
const float MIDDLE_WEIGHT = 0.57;
const float FAR_WEIGHT = 1.0;
const float MAP_WEIGHT = 0.72;
const float BEHIND_SCALE = 0.085;
const float BEHIND_NEAR = 0.72;
const float CONE_BLUR = 0.35;
const float SIDE_SHARE = 0.39;
const float SIDE_DEPTH = 0.34;
const float SIDE_SKY = 1.1;
const float SIDE_GROUND = 0.24;
const float NEIGHBOUR_GLOW = 0.52;
const float DIFFUSE_GAIN = 0.65;
const float CREASE_GLOW = 0.25;
const float UP_WEIGHT = 1.8;
const float BURIED_WEIGHT = 0.91;
const float BELOW_WEIGHT = 0.45;
const float BEAM_SCALE = 0.65;
const float SIDE_LEAK = 0.014;
const float SIDE_OVERHEAD = 0.5;
const float DECK_GAIN = 0.63;
const float RELIEF = 0.2;
const float RELIEF_FADE = 0.035;
// END

// What stays the same along a ray.
struct RayLighting {
    vec3 direction;
    vec4 octave_phases;  // each times its contribution
    vec3 octave_rates;   // how fast light leaves each octave for the next
    float powder;
    vec3 from_above;
    vec3 from_below;
    vec3 from_sides;
    vec3 cone;  // a random offset across the light, per metre along it
};

RayLighting ray_lighting(vec3 direction, float random) {
    float cos_angle = dot(direction, key_light.direction);
    RayLighting ray;
    ray.direction = direction;
    vec3 scale = vec3(1.0);  // extinction, contribution, anisotropy
    for (int i = 0; i < 4; ++i) {
        ray.octave_phases[i] = scale.y * cloud_phase(cos_angle, scale.z) / (1.0 - layer.albedo * forward_peak());
        if (i < 3) ray.octave_rates[i] = i + 1 < clouds.octaves.count ? scale.x * forward_peak() : 0.0;
        scale *= vec3(clouds.octaves.extinction, clouds.octaves.contribution, clouds.octaves.anisotropy);
    }
    ray.powder = clouds.powder * ramp(0.7, -0.3, cos_angle);
    float top = layer.base + layer.thickness;
    // Rain has its own cloud overhead, and sees the sky only to the sides.
    ray.from_above = clouds.ambient * (medium == RAIN ? 0.4 * ambient_light(AMBIENT_FROM_ABOVE, sheet.bottom)
                                                      : ambient_light(AMBIENT_FROM_ABOVE, top));
    ray.from_below = clouds.ambient * ambient_light(AMBIENT_FROM_BELOW, sheet.bottom);
    vec3 neighbours = clouds.ambient * ambient_light(AMBIENT_MEAN, mix(layer.base, top, 0.4));
    ray.from_sides = SIDE_SKY * ray.from_above + SIDE_GROUND * ray.from_below + NEIGHBOUR_GLOW * neighbours;
    float angle = 2.0 * PI * random;
    ray.cone = 0.08 * (own_shadow_frame.basis[0] * cos(angle) + own_shadow_frame.basis[1] * sin(angle));
    return ray;
}

// A point's place in its cloud, in optical depths.
struct Surroundings {
    float beam;      // toward the light, along the straight line
    SlabPoint slab;  // as diffuse light finds it, which goes round small obstacles
    float above;
    float below;
    float beside;
    float gain;  // on the diffuse light, where the cloud's own folds light one another
};

Surroundings heaped_surroundings(vec3 p, Envelope e, Cloud cloud, RayLighting ray, float footprint) {
    float detailed_depth = cloud.depth + cloud.grain;
    // Toward the light: cone samples over stretches of growing length, then the shadow map.
    const float GROWTH = pow(14.0, 1.0 / float(LIGHT_SAMPLES - 1));
    float beam = 0.0;
    float toward = 0.0;
    vec2 ahead = vec2(0.0);  // the body's depth at `ahead.y` metres, for its slope
    float envelope_ahead = 0.0;
    float from = 0.0;
    float to = 0.014 * sheet.noise_size;
    float far = 0.0;
    float relief = 0.0;  // the cosine between the light and the small billows' surface
    for (int i = 0; i < LIGHT_SAMPLES; ++i) {
        far = 0.5 * (from + to);
        vec3 q = p + (key_light.direction + ray.cone * ((i & 1) == 0 ? 1.0 : -1.0)) * far;
        Envelope there = cloud_envelope(q, altitude_of(q));
        Cloud body = cloud_body(q, there);
        if (i == LIGHT_SAMPLES / 2) ahead = vec2(body.depth, far);
        envelope_ahead = min(there.depth, there.above_base);
        if (2 * i < LIGHT_SAMPLES) body = cloud_detail(body, footprint);
        if (i == 0) relief = (detailed_depth - body.depth) / far;
        float stretch = (to - from) * blurred_extinction(body, CONE_BLUR * (to - from));
        float along = 2.0 * float(i) / float(LIGHT_SAMPLES - 1);
        beam += stretch;
        toward += stretch *
                  (along < 1.0 ? mix(NEAR_WEIGHT, MIDDLE_WEIGHT, along) : mix(MIDDLE_WEIGHT, FAR_WEIGHT, along - 1.0));
        from = to;
        to *= GROWTH;
    }
    float beyond = shadow_optical_depth(own_shadow_map, own_shadow_frame, p + key_light.direction * from);

    // Away from the light: how much cloud there is to send light back.
    float near = 0.04 * sheet.noise_size;
    vec3 q = p - key_light.direction * (0.6 * near);
    Envelope there = cloud_envelope(q, altitude_of(q));
    Cloud back = cloud_body(q, there);
    float behind = (BEHIND_NEAR * near + BEHIND_SCALE * there.height) * blurred_extinction(back, near);

    // Depth is a distance, so its slope along the light is the cosine between the light and the surface's normal.
    float facing = mix((back.depth - ahead.x) / (0.6 * near + ahead.y),
                       (min(there.depth, there.above_base) - envelope_ahead) / (0.6 * near + far), FACING_BROAD);
    toward += MAP_WEIGHT * beyond;
    SlabPoint slab = SlabPoint(toward, behind, min(length(vec2(FACING_GAIN * facing, LEAST_MU)), 1.0),
                               VIEW_MU * (toward - behind) / (toward + behind + 1.0));

    // A point deep in the envelope is in a crease or under the cloud, and sees little sky.
    float buried =
        cloud.extinction * smooth_max(e.depth + 0.1 * sheet.billow_depth, 0.0, 0.5 * sheet.billow_depth + 1.0);
    Envelope raised = e;
    raised.altitude += 0.6 * near;
    raised.above_base += 0.6 * near;
    raised.depth -= 0.3 * near;
    float overhead = near * blurred_extinction(cloud_body(p, raised), 2.0 * near);
    float crease = smooth_ramp(-0.3, 0.3, e.depth / sheet.billow_depth) * smooth_ramp(0.0, 4.0 * near, e.above_base);
    // Unlike a slab, a lone cloud loses light through its sides.
    float lone = 1.0 - layer.coverage * layer.coverage;
    float gain = (mix(DECK_GAIN, DIFFUSE_GAIN, lone) + CREASE_GLOW * crease) / (1.0 + SIDE_LEAK * lone * toward);
    gain *= 1.0 + RELIEF * clamp(relief, -1.0, 1.0) / (1.0 + RELIEF_FADE * toward);
    return Surroundings(BEAM_SCALE * beam + beyond, slab, UP_WEIGHT * overhead + BURIED_WEIGHT * buried,
                        BELOW_WEIGHT * cloud.extinction * max(e.above_base, 0.0),
                        SIDE_DEPTH * buried + SIDE_OVERHEAD * overhead, gain);
}

// A medium that fills its shell is a slab already, and as good as endless to the sides.
Surroundings level_surroundings(vec3 p, Envelope e, Cloud cloud, vec3 direction) {
    float above = cloud.extinction * max(e.depth, 0.0);
    float below = cloud.extinction * max(e.above_base, 0.0);
    vec3 up = up_at(p, e.altitude);
    float mu = dot(up, key_light.direction);
    float toward = shadow_optical_depth(own_shadow_map, own_shadow_frame, p);
    float steepness = max(abs(mu), 0.02);
    SlabPoint slab =
        SlabPoint(toward, (mu > 0.0 ? below : above) / steepness, steepness, dot(up, direction) * sign(mu));
    return Surroundings(toward, slab, above, below, NEVER, 1.0);
}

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
