// The cloud round a point, nearer than the light volume can see: cone samples toward the light (Schneider 2015), one
// sample away from it, and a ring across it.
#include "clouds/density/media_set.glsl"
#include "clouds/optics/fitted.glsl"
#include "clouds/optics/optics.glsl"
#include "clouds/shadow/shadow.glsl"
#include "clouds/shadow/terrain_shade.glsl"

uniform int cone_samples;

const float CONE_SPREAD = 0.08;              // metres across for each metre along
const float FIRST_STRETCH = 0.07;            // of the whole cone
const vec2 MIDDLE_TO_FAR = vec2(0.16, 0.6);  // of the whole cone
const float BEHIND_AT = 0.17;                // of the way behind, in a sheet
// A sample is a mean over these shares of the stretch that it stands for: the nearest, the rest, and a heap's behind.
const vec3 CONE_BLURS = vec3(0.5, 0.7, 1.4);
const float SMOOTHED_PIXELS = 2.0;  // finer shadows would alias

const mat3x2 RING_WAYS = mat3x2(0.0, 1.0, -0.8660254, -0.5, 0.8660254, -0.5);

// Optical depths.
struct Cone {
    vec3 toward;  // its near, middle and far parts
    float behind;
};

// A cloud's shape over the distance that diffuse light spreads in it.
struct Shape {
    float enclosure;  // from 0 on a wisp or a peak to 1 in a crease
    vec3 outward;     // its normal, which is shorter where it has no clear side
};

const Shape UNKNOWN_SHAPE = Shape(-1.0, vec3(0.0));

// How far the samples go toward the light and away from it: `radius`, but no farther than the medium's shell.
vec2 cone_reach(Medium own, float altitude, float light_mu, float radius) {
    vec2 shell = vec2(own.bottom, own.top);
    altitude = clamp(altitude, shell.x + 0.01, shell.y - 0.01);
    return min(vec2(distance_to_face(shell, altitude, light_mu), distance_to_face(shell, altitude, -light_mu)), radius);
}

// A map is coarse far away, and must not shade what has no cloud left above it.
float mapped_depth(SamplePoint at, ShadowFrame frame, int map, float past) {
    bool is_over = at.mu > 0.0 && at.altitude + at.mu * past >= frame.shell.y;
    return is_over ? 0.0 : shadow_optical_depth(frame, map, at.p + key_light.direction * past);
}

// The optical depths toward the light that the cone has not counted: of the point's own layer, and of all else. So
// few samples would miss a thin sheet, so they count the point's own layer alone, and the others' shadow maps are read
// from the point itself.
vec2 depth_beyond(SamplePoint at, int own_map, float reach) {
    if (SHADOW_MAPS == 1) own_map = 0;
    ShadowFrame frame = SHADOW_MAPS == 1 ? hoisted_shadow_frames[0] : shadow_frames[own_map];
    // A map's distances are half floats.
    float past = reach + 1.0 + 1e-3 * length(at.p - frame.centre);
    float others = terrain_optical_depth(at.p, at.altitude);
    for (int i = 0; i < SHADOW_MAPS; ++i)
        others += SHADOW_MAPS == 1 || i == own_map ? 0.0 : mapped_depth(at, hoisted_shadow_frames[i], i, 0.0);
    return vec2(mapped_depth(at, frame, own_map, past), others);
}

// The cone fans out level, and not by chance, which would show as stipple.
vec3 cone_way(int index) {
    return key_light.direction + hoisted_shadow_frames[0].basis[0] * ((index & 1) == 0 ? CONE_SPREAD : -CONE_SPREAD);
}

// All of the cone but its last stretch, which starts at `from`. These samples are narrow enough to see detail.
vec3 sample_near_cone(SamplePoint at, int own_map, float reach, out float from) {
    float growth = pow(1.0 / FIRST_STRETCH, 1.0 / float(cone_samples - 1));
    float to = FIRST_STRETCH * reach;
    vec3 toward = vec3(0.0);
    from = 0.0;
    for (int i = 0; i < cone_samples - 1; ++i) {
        float stretch = to - from;
        float along = from + 0.5 * stretch;
        float width = max((i == 0 ? CONE_BLURS.x : CONE_BLURS.y) * stretch, min(SMOOTHED_PIXELS * at.blur, stretch));
        float far = ramp(MIDDLE_TO_FAR.x, MIDDLE_TO_FAR.y, along / (reach + 1e-3));
        toward += stretch * mean_extinction(at.p + cone_way(i) * along, width, own_map, SOFT) *
                  (i == 0 ? vec3(1.0, 0.0, 0.0) : vec3(0.0, 1.0 - far, far));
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
    // The samples turn with the light, so this fades out as the sun hands over to the moon.
    return Shape(dot(full, vec3(1.0 / 3.0)), key_share * outward * inversesqrt(dot(outward, outward) + VAGUE));
}

// The ring lies `spread` metres out. A shape serves a whole cloud, and is found anew only if it is UNKNOWN_SHAPE.
Cone sample_neighbourhood(SamplePoint at, int own_map, vec2 reach, float spread, float lumpiness, inout Shape shape) {
    const float RING_BLUR =
        3.0;  // in its radii: so wide that a sample changes in step with the distance to the surface
    float from;
    Cone cone = Cone(sample_near_cone(at, own_map, reach.x, from), 0.0);

    // The wide samples share a loop, since each copy of the media's code is dear: the cone's last, that behind, the
    // ring.
    vec2 stretches = vec2(reach.x - from, reach.y);
    vec2 alongs = vec2(from + 0.5 * stretches.x, -mix(BEHIND_AT, HEAP_BEHIND_AT, lumpiness) * reach.y);
    vec2 widths = stretches * vec2(CONE_BLURS.y, mix(CONE_BLURS.y, CONE_BLURS.z, lumpiness));
    bool finds_shape = shape.enclosure < 0.0;
    vec2 ends = vec2(0.0);
    vec3 ring = vec3(0.0);
    for (int i = 0; i < (finds_shape ? 5 : 2); ++i) {
        vec2 across = i == 2 ? RING_WAYS[0] : i == 3 ? RING_WAYS[1] : RING_WAYS[2];
        vec3 offset = i < 2 ? cone_way(cone_samples - 1 + i) * (i == 0 ? alongs.x : alongs.y)
                            : hoisted_shadow_frames[0].basis * vec3(spread * across, 0.0);
        float found = mean_extinction(at.p + offset,
                                      i == 0   ? widths.x
                                      : i == 1 ? widths.y
                                               : RING_BLUR * spread,
                                      own_map, COARSE);
        ends = i < 2 ? vec2(ends.y, found) : ends;
        ring = vec3(ring.yz, found);
    }
    if (finds_shape) shape = shape_from(ring, vec2((cone.toward.x + cone.toward.y) / (from + 1e-3), ends.y), spread);
    return Cone(cone.toward + vec3(0.0, 0.0, stretches.x * ends.x), stretches.y * ends.y);
}
