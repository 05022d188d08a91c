// The cloud round a point, nearer than the light volume can see: the slope of its surface, cone samples toward the
// light (Schneider 2015), and one sample away from it.
#include "clouds/optics/fitted.glsl"
#include "clouds/density/media_set.glsl"
#include "clouds/shadow/shadow.glsl"

uniform int cone_samples;

const float CONE_SPREAD = 0.08;              // metres across for each metre along
const float FIRST_STRETCH = 0.07;            // of the whole cone
const float STRETCH_BLUR = 0.8;              // a sample is a mean over this share of the stretch that it stands for
const float NEAREST_AT = 0.7;                // of its stretch, at most
const vec2 MIDDLE_TO_FAR = vec2(0.16, 0.6);  // of the whole cone
const float BEHIND_AT = 0.17;                // of the way behind
// The surface's slope is taken over this many pixels, and at least this many metres: light smooths what is finer.
const float SLOPE_PIXELS = 3.0;
const float SMOOTHED_PIXELS = 4.0;  // finer relief would alias
const float SHORTEST_SLOPE = 90.0;
const float STEEP = 1.9;  // the rise at which shading levels off; if it does so early, towers look like plaster

const float SURFACE_DEPTH = 30.0;  // metres: cloud that is clear over this has no surface to speak of

const vec2 UNKNOWN_SLOPES = vec2(2.0);

// Optical depths.
struct Neighbourhood {
    vec3 toward;  // the near, middle and far parts of the cone
    float behind;
};

// Returns the extinction a little toward the light. `slopes` are roughly the cosines between the surface and the light,
// and between it and the zenith. They serve a whole cloud, and are found anew only if they are UNKNOWN_SLOPES.
float sample_surface(SamplePoint at, float longest, inout vec2 slopes) {
    float run = min(max(SLOPE_PIXELS * at.blur, SHORTEST_SLOPE), longest);
    vec3 clearances = vec3(0.0);
    float extinction = 0.0;
    float densest = 0.0;
    bool finds_slopes = slopes.x == UNKNOWN_SLOPES.x;
    for (int i = finds_slopes ? 0 : 2; i < 3; ++i) {
        vec3 offset = i == 0 ? vec3(0.0) : i == 1 ? vec3(0.0, run, 0.0) : key_light.direction * run;
        MediaSample there =
            sample_media(point_off_ray(at.p + offset, max(SMOOTHED_PIXELS * at.blur, 0.5 * run)), RELIEF, 0.0);
        clearances = vec3(clearances.yz, there.clearance);
        extinction = there.extinction;
        densest = max(densest, i < 2 ? extinction : key_share * extinction);
    }
    vec2 rises = (clearances.zy - clearances.x) / (run + 1e-3);
    if (finds_slopes)
        slopes = rises * inversesqrt(STEEP * STEEP + rises * rises) * (1.0 - exp(-SURFACE_DEPTH * densest));
    return extinction;
}

// How far the samples go toward the light and away from it: `radius`, but no farther than the medium's shell.
vec2 neighbourhood_reach(Medium own, float altitude, float light_mu, float radius) {
    vec2 shell = vec2(own.bottom, own.top);
    altitude = clamp(altitude, shell.x + 0.01, shell.y - 0.01);
    return min(vec2(distance_to_face(shell, altitude, light_mu), distance_to_face(shell, altitude, -light_mu)), radius);
}

// The optical depth toward the light that the cone has not counted. So few samples would miss a thin sheet, so they
// count the point's own layer alone, and the others' shadow maps are read from the point itself.
float depth_beyond(vec3 p, int own_map, float reach) {
    float sum = 0.0;
    for (int i = 0; i < SHADOW_MAPS; ++i) {
        // A map's distances are half floats.
        float past = reach + 1.0 + 1e-3 * length(p - shadow_frames[i].centre);
        sum += shadow_optical_depth(i, p + key_light.direction * (i == own_map ? past : 0.0));
    }
    return sum;
}

Neighbourhood sample_neighbourhood(SamplePoint at, int own_map, vec2 reach, inout vec2 slopes) {
    float ahead = reach.x;
    float behind = reach.y;
    float from = FIRST_STRETCH * ahead;
    Neighbourhood found = Neighbourhood(vec3(from * sample_surface(at, 4.0 * from, slopes), 0.0, 0.0), 0.0);

    // The cone fans out level, and not by chance, which would show as stipple. The last sample is the one behind.
    float growth = pow(1.0 / FIRST_STRETCH, 1.0 / float(cone_samples - 1));
    for (int i = 1; i <= cone_samples; ++i) {
        bool is_behind = i == cone_samples;
        float stretch = is_behind ? behind : from * (growth - 1.0);
        float along = is_behind ? -BEHIND_AT * behind : from + 0.5 * stretch;
        vec3 way = key_light.direction + shadow_frames[0].basis[0] * ((i & 1) == 0 ? CONE_SPREAD : -CONE_SPREAD);
        found.behind = stretch * mean_extinction(at.p + way * along, STRETCH_BLUR * stretch, own_map);
        float far = ramp(MIDDLE_TO_FAR.x, MIDDLE_TO_FAR.y, along / (ahead + 1e-3));
        if (!is_behind) found.toward.yz += found.behind * vec2(1.0 - far, far);
        from += stretch;
    }
    return found;
}
