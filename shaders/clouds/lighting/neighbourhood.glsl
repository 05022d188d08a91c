// The cloud round a point, nearer than the light volume can see: cone samples toward the light (Schneider 2015), one
// sample away from it, and a ring across it.
#include "clouds/density/media_set.glsl"
#include "clouds/optics/fitted.glsl"
#include "clouds/optics/optics.glsl"
#include "clouds/shadow/shadow.glsl"

uniform int cone_samples;

const float CONE_SPREAD = 0.08;              // metres across for each metre along
const float FIRST_STRETCH = 0.07;            // of the whole cone
const vec2 MIDDLE_TO_FAR = vec2(0.16, 0.6);  // of the whole cone
const float BEHIND_AT = 0.17;                // of the way behind, in a sheet
// A sample is a mean over these shares of the stretch that it stands for: the nearest, the rest, and a heap's behind.
const vec3 CONE_BLURS = vec3(0.5, 0.7, 1.4);
const float SMOOTHED_PIXELS = 2.0;  // finer shadows would alias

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

// The optical depths toward the light that the cone has not counted: of the point's own layer, and of the others. So
// few samples would miss a thin sheet, so they count the point's own layer alone, and the others' shadow maps are read
// from the point itself.
vec2 depth_beyond(SamplePoint at, int own_map, float reach) {
    vec2 sum = vec2(0.0);
    for (int i = 0; i < SHADOW_MAPS; ++i) {
        // A map's distances are half floats.
        float past = i == own_map ? reach + 1.0 + 1e-3 * length(at.p - shadow_frames[i].centre) : 0.0;
        // A map is coarse far away, and must not shade what has no cloud left above it.
        bool is_over = at.mu > 0.0 && at.altitude + at.mu * past >= shadow_frames[i].shell.y;
        float depth = is_over ? 0.0 : shadow_optical_depth(i, at.p + key_light.direction * past);
        sum += i == own_map ? vec2(depth, 0.0) : vec2(0.0, depth);
    }
    return sum;
}

// The cone fans out level, and not by chance, which would show as stipple.
Cone sample_cone(SamplePoint at, int own_map, vec2 reach, float lumpiness) {
    Cone found = Cone(vec3(0.0), 0.0);
    float growth = pow(1.0 / FIRST_STRETCH, 1.0 / float(cone_samples - 1));
    float from = 0.0;
    float to = FIRST_STRETCH * reach.x;
    for (int i = 0; i <= cone_samples; ++i) {
        bool is_behind = i == cone_samples;
        float stretch = is_behind ? reach.y : to - from;
        float along = is_behind ? -mix(BEHIND_AT, HEAP_BEHIND_AT, lumpiness) * stretch : from + 0.5 * stretch;
        vec3 way = key_light.direction + shadow_frames[0].basis[0] * ((i & 1) == 0 ? CONE_SPREAD : -CONE_SPREAD);
        float width = i == 0 ? max(CONE_BLURS.x * stretch, min(SMOOTHED_PIXELS * at.blur, stretch))
                             : stretch * mix(CONE_BLURS.y, CONE_BLURS.z, is_behind ? lumpiness : 0.0);
        found.behind = stretch * mean_extinction(at.p + way * along, width, own_map);
        float far = ramp(MIDDLE_TO_FAR.x, MIDDLE_TO_FAR.y, along / (reach.x + 1e-3));
        if (!is_behind) found.toward += found.behind * (i == 0 ? vec3(1.0, 0.0, 0.0) : vec3(0.0, 1.0 - far, far));
        from = to;
        to *= growth;
    }
    return found;
}

// From a ring of samples across the light, `spread` metres out, and the cone's along it. A shape serves a whole cloud,
// and is found anew only if it is UNKNOWN_SHAPE.
void sample_shape(inout Shape shape, SamplePoint at, int own_map, float spread, Cone cone, vec2 reach) {
    const int RING = 3;
    const mat2 THIRD_TURN = mat2(-0.5, 0.8660254, -0.8660254, -0.5);
    const float RING_BLUR =
        3.0;                   // in its radii: so wide that a sample changes in step with the distance to the surface
    const float VAGUE = 0.22;  // the square of a gradient that is too weak to say which way is out
    float per_extinction = HEAP_FILLING * (1.0 - cloud_anisotropy()) * spread;
    vec2 way = vec2(0.0, 1.0);
    vec3 sums = vec3(0.0);  // of how full each place is, and that times its direction
    int count = shape.enclosure < 0.0 ? RING : 0;
    for (int i = 0; i < count; ++i) {
        vec3 p = at.p + shadow_frames[0].basis * vec3(spread * way, 0.0);
        sums += vec3(way, 1.0) * (1.0 - exp(-per_extinction * mean_extinction(p, RING_BLUR * spread, own_map)));
        way = THIRD_TURN * way;
    }
    vec2 axial = exp(-per_extinction * vec2(cone.toward.x + cone.toward.y, cone.behind) /
                     (reach * vec2(sqrt(FIRST_STRETCH), 1.0) + 1e-3));
    vec3 outward = shadow_frames[0].basis * vec3(-sums.xy * (4.0 / float(RING)), axial.x - axial.y);
    if (count > 0) shape = Shape(sums.z / float(RING), outward * inversesqrt(dot(outward, outward) + VAGUE));
}
