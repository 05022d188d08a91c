// Samples the cloud round a point: cone samples toward the light (Schneider 2015), one sample away from it, and a ring
// across it. So few would miss a thin sheet, so they count the point's own layer alone.
#include "clouds/density/media_set.glsl"
#include "clouds/lighting/neighbourhood.glsl"
#include "clouds/density/marched_slots.glsl"
#include "clouds/shadow/shadow.glsl"

uniform int cone_samples;

const float CONE_SPREAD = 0.08;    // metres across for each metre along
const float FIRST_STRETCH = 0.07;  // of the whole cone
const float BEHIND_AT = 0.17;      // of the way behind
// A sample is a mean over these shares of the stretch that it stands for: the nearest, the rest, and a heap's behind.
const vec3 CONE_BLURS = vec3(0.5, 0.7, 1.4);
const float SMOOTHED_PIXELS = 2.0;  // finer shadows would alias

const mat3x2 RING_WAYS = mat3x2(0.0, 1.0, -0.8660254, -0.5, 0.8660254, -0.5);

// The cone fans out level, and not by chance, which would show as stipple.
vec3 cone_way(int index) {
    return key_light.direction + hoisted_shadow_frames[0].basis[0] * ((index & 1) == 0 ? CONE_SPREAD : -CONE_SPREAD);
}

// All of the cone but its last stretch, which starts at `from`. These samples are narrow enough to see detail.
float sample_near_cone(SamplePoint at, int own_map, float reach, out float from) {
    float growth = pow(1.0 / FIRST_STRETCH, 1.0 / float(cone_samples - 1));
    float to = FIRST_STRETCH * reach;
    float toward = 0.0;
    from = 0.0;
    for (int i = 0; i < cone_samples - 1; ++i) {
        float stretch = to - from;
        float width = max((i == 0 ? CONE_BLURS.x : CONE_BLURS.y) * stretch, min(SMOOTHED_PIXELS * at.blur, stretch));
        toward +=
            stretch * mean_extinction(MARCHED_SLOTS, at.p + cone_way(i) * (from + 0.5 * stretch), width, own_map, SOFT);
        from = to;
        to *= growth;
    }
    return toward;
}

// `ring` holds the extinctions round the point, across the light, and `axial` the mean ones toward it and away.
Shape shape_from(vec3 ring, vec2 axial, float spread) {
    const float VAGUE = 0.22;  // the square of a gradient that is too weak to say which way is out
    float per_extinction = HEAP_FILLING * (1.0 - cloud_anisotropy()) * spread;
    vec3 full = 1.0 - exp(-per_extinction * ring);
    vec2 clear = exp(-per_extinction * axial);
    vec3 outward = hoisted_shadow_frames[0].basis * vec3(RING_WAYS * full * (-4.0 / 3.0), clear.x - clear.y);
    // The samples turn with the light, so what they find fades out as the sun hands over to the moon.
    return Shape(key_share * outward * inversesqrt(dot(outward, outward) + VAGUE),
                 mix(0.5, dot(full, vec3(1.0 / 3.0)), key_share));
}

// The ring is left out, and `shape` is left as it is, unless it `finds_shape`.
Cone sample_cone(SamplePoint at, int own_map, Extent extent, float lumpiness, bool finds_shape, inout Shape shape) {
    // In its radii: so wide that a sample changes in step with the distance to the surface.
    const float RING_BLUR = 3.0;
    // Diffuse light spreads by a transport mean free path, but no lighting shows what is smaller than a pixel.
    float spread = max(HEAP_SPREAD * extent.free_path, SMOOTHED_PIXELS * at.blur);
    float from;
    float near = sample_near_cone(at, own_map, extent.reach.x, from);

    // The wide samples share a loop, since each copy of the media's code is dear: the cone's last, that behind, the
    // ring.
    vec2 stretches = vec2(extent.reach.x - from, extent.reach.y);
    vec2 ends = vec2(0.0);
    vec3 ring = vec3(0.0);
    for (int i = 0; i < (finds_shape ? 5 : 2); ++i) {
        float along = i == 0 ? from + 0.5 * stretches.x : -BEHIND_AT * stretches.y;
        vec2 across = i == 2 ? RING_WAYS[0] : i == 3 ? RING_WAYS[1] : RING_WAYS[2];
        vec3 offset = i < 2 ? cone_way(cone_samples - 1 + i) * along
                            : hoisted_shadow_frames[0].basis * vec3(spread * across, 0.0);
        float width = i == 0 ? CONE_BLURS.y * stretches.x : mix(CONE_BLURS.y, CONE_BLURS.z, lumpiness) * stretches.y;
        float found =
            mean_extinction(MARCHED_SLOTS, at.p + offset, i < 2 ? width : RING_BLUR * spread, own_map, COARSE);
        ends = i < 2 ? vec2(ends.y, found) : ends;
        ring = vec3(ring.yz, found);
    }
    if (finds_shape) shape = shape_from(ring, vec2(near / (from + 1e-3), ends.y), spread);
    return Cone(near + stretches.x * ends.x, stretches.y * ends.y);
}
