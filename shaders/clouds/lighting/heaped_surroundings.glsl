// Finds the slab that stands for a heaped cloud at a point, from a few samples of its density.
// The constants are fitted to the path tracer, as docs/accuracy.md describes.
#include "clouds/lighting/surroundings.glsl"

// Diffuse light goes round obstacles, so cloud near the point, farther off and in the shadow map each count apart.
const vec3 CONE_WEIGHTS = vec3(1.3, 0.57, 1.0);
const float MAP_WEIGHT = 2.6;
const float MAP_LEAD = 1.5;    // the map is coarse, so it is read beyond the cone's end, or cloud would count twice
const float CONE_BLUR = 0.24;  // as a share of the stretch that a sample stands for
// Both the cone and the map lack the finest erosion, and so overstate what stands in the beam's way.
const vec2 BEAM_SCALES = vec2(0.65, 0.73);

// How far the cloud runs on behind the point, in probe lengths and in cloud heights.
const float BEHIND_PROBES = 0.72;
const float BEHIND_HEIGHTS = 0.085;

// The slab's tilt to the light and to the view.
const float FACING_GAIN = 1.2;
const float FACING_FROM_ENVELOPE = 0.93;  // the rest is from the folds
const float LEAST_LIGHT_MU = 0.69;
const float VIEW_MU_GAIN = 1.5;

// Where a heap differs from a slab.
const float DECK_GAIN = 0.59;
const float LONE_GAIN = 0.63;
const float SIDE_LEAK = 0.026;    // per optical depth
const float DEEPEST_LEAK = 75.0;  // past this optical depth, light comes round the outside as fast as it leaks
const float SLANT_LEAK = 0.45;
const float FACE_LEAK = 0.25;  // which darkens the sunlit edges
const float FACE_FADE = 0.12;  // per optical depth
const float CREASE_GLOW = 0.25;
const float RELIEF_GAIN = 0.2;
const float RELIEF_FADE = 0.035;  // per optical depth

// What hides the sky and the ground: cloud just overhead, and the envelope round the point.
const vec2 ABOVE_WEIGHTS = vec2(1.8, 0.91);
const vec2 BESIDE_WEIGHTS = vec2(0.5, 0.34);
const float BELOW_WEIGHT = 0.45;
const float UPTURN_GAIN = 0.5;  // on the ambient light: what gives shaded billows their form
const float USUAL_UPTURN = 0.2;

struct TowardLight {
    float beam;     // optical depth along the straight line
    float diffuse;  // and as diffuse light finds it
    vec2 body;      // the body's depth in metres, and how far along it was found
    vec2 envelope;  // the same for the envelope
    float relief;   // the cosine between the light and the small billows' surface
};

float depth_in_envelope(Envelope e) { return min(e.depth, e.above_base); }

// Cone samples over stretches of growing length, then the shadow map.
TowardLight look_toward_light(vec3 p, Cloud cloud, vec3 cone, float footprint) {
    const float GROWTH = pow(14.0, 1.0 / float(LIGHT_SAMPLES - 1));
    TowardLight found = TowardLight(0.0, 0.0, vec2(0.0), vec2(0.0), 0.0);
    float from = 0.0;
    float to = 0.014 * sheet.noise_size;
    for (int i = 0; i < LIGHT_SAMPLES; ++i) {
        float far = 0.5 * (from + to);
        vec3 q = p + (key_light.direction + cone * ((i & 1) == 0 ? 1.0 : -1.0)) * far;
        Envelope there = cloud_envelope(q, altitude_of(q));
        Cloud body = cloud_body(q, there);
        if (i == LIGHT_SAMPLES / 2) found.body = vec2(body.depth, far);
        found.envelope = vec2(depth_in_envelope(there), far);
        if (2 * i < LIGHT_SAMPLES) body = cloud_detail(body, footprint);
        if (i == 0) found.relief = (cloud.depth + cloud.grain - body.depth) / far;
        float stretch = (to - from) * blurred_extinction(body, CONE_BLUR * (to - from));
        float along = 2.0 * float(i) / float(LIGHT_SAMPLES - 1);
        found.beam += stretch;
        found.diffuse += stretch * dot(CONE_WEIGHTS, max(1.0 - abs(along - vec3(0.0, 1.0, 2.0)), 0.0));
        from = to;
        to *= GROWTH;
    }
    float beyond = shadow_optical_depth(own_shadow_map, own_shadow_frame, p + key_light.direction * (MAP_LEAD * from));
    found.beam = dot(BEAM_SCALES, vec2(found.beam, beyond));
    found.diffuse += MAP_WEIGHT * beyond;
    return found;
}

// One more sample, away from the light, tells how much cloud there is to send light back and which way it faces.
SlabPoint equivalent_slab(vec3 p, TowardLight ahead, float probe) {
    float back_by = 0.6 * probe;
    vec3 q = p - key_light.direction * back_by;
    Envelope there = cloud_envelope(q, altitude_of(q));
    Cloud back = cloud_body(q, there);
    float behind = (BEHIND_PROBES * probe + BEHIND_HEIGHTS * there.height) * blurred_extinction(back, probe);

    // Depth is a distance, so its slope along the light is the cosine between the light and the surface's normal.
    float facing =
        mix((back.depth - ahead.body.x) / (back_by + ahead.body.y),
            (depth_in_envelope(there) - ahead.envelope.x) / (back_by + ahead.envelope.y), FACING_FROM_ENVELOPE);
    return SlabPoint(ahead.diffuse, behind, min(length(vec2(FACING_GAIN * facing, LEAST_LIGHT_MU)), 1.0),
                     VIEW_MU_GAIN * (ahead.diffuse - behind) / (ahead.diffuse + behind + 1.0));
}

// Unlike a slab, a lone cloud loses light through its sides, and its folds light one another.
float heap_gain(Envelope e, TowardLight ahead, SlabPoint slab, float probe) {
    float crease = smooth_ramp(-0.3, 0.3, e.depth / sheet.billow_depth) * smooth_ramp(0.0, 4.0 * probe, e.above_base);
    float lone = 1.0 - layer.coverage * layer.coverage;
    float gain = (mix(DECK_GAIN, LONE_GAIN, lone) + CREASE_GLOW * crease) /
                 (1.0 + SIDE_LEAK * lone * min(ahead.diffuse, DEEPEST_LEAK));
    gain /= 1.0 + SLANT_LEAK * (1.0 - slab.light_mu) +
            FACE_LEAK * max(-slab.view_mu, 0.0) * exp(-FACE_FADE * ahead.diffuse);
    return gain * (1.0 + RELIEF_GAIN * clamp(ahead.relief, -1.0, 1.0) / (1.0 + RELIEF_FADE * ahead.diffuse));
}

// The cloud a little way above the point, from the same envelope.
Cloud cloud_overhead(vec3 p, Envelope e, float probe) {
    e.altitude += 0.6 * probe;
    e.above_base += 0.6 * probe;
    e.depth -= 0.3 * probe;
    return cloud_body(p, e);
}

Surroundings heaped_surroundings(vec3 p, Envelope e, Cloud cloud, RayLighting ray, float footprint) {
    float probe = 0.04 * sheet.noise_size;
    TowardLight ahead = look_toward_light(p, cloud, ray.cone, footprint);
    Cloud overhead = cloud_overhead(p, e, probe);
    // A point deep in the envelope is in a crease or under the cloud.
    float buried = smooth_max(e.depth + 0.1 * sheet.billow_depth, 0.0, 0.5 * sheet.billow_depth + 1.0);
    vec2 cover = vec2(probe * blurred_extinction(overhead, 2.0 * probe), cloud.extinction * buried);
    float upturn =
        clamp((cloud.depth - overhead.depth) / (0.6 * probe), -1.0, 1.0) * ramp(0.0, 2.0 * probe, e.above_base);
    SlabPoint slab = equivalent_slab(p, ahead, probe);
    return Surroundings(ahead.beam, slab, dot(ABOVE_WEIGHTS, cover),
                        BELOW_WEIGHT * cloud.extinction * max(e.above_base, 0.0), dot(BESIDE_WEIGHTS, cover),
                        heap_gain(e, ahead, slab, probe), 1.0 + UPTURN_GAIN * (upturn - USUAL_UPTURN));
}
