// The cloud round a point, nearer than the light volume can see: cone samples toward the light (Schneider 2015), one
// away from it, and the slope of its surface.
#include "clouds/lighting/fitted.glsl"
#include "clouds/medium.glsl"
#include "clouds/shadow.glsl"

const float CONE_SPREAD = 0.08;   // metres across for each metre along
const float FIRST_STRETCH = 0.08;  // of the whole cone
const float STRETCH_BLUR = 0.4;   // a sample is a mean over this share of the stretch that it stands for
const float BEHIND_AT = 0.2;      // of the way behind
// The surface's slope is taken over this many pixels, and at least this many metres: light smooths what is finer.
const float SLOPE_PIXELS = 2.0;
const float SHORTEST_SLOPE = 18.0;

const vec2 UNKNOWN_SLOPES = vec2(2.0);

struct Neighbourhood {
    vec2 toward;  // optical depths, in the nearest stretch and in the rest
    float behind;
    float facing;  // the cosine between the surface and the light, roughly
    float upturn;  // and between the surface and the zenith
};

// The samples reach `radius` each way, but stay in the media's shell.
// `slopes` are kept from one point to the next in the same cloud, and found anew if they are UNKNOWN_SLOPES.
Neighbourhood look_around(Place at, float light_mu, float radius, inout vec2 slopes) {
    const float GROWTH = pow(1.0 / FIRST_STRETCH, 1.0 / float(LIGHT_SAMPLES - 1));
    float altitude = clamp(at.altitude, media_shell.x + 0.01, media_shell.y - 0.01);
    float ahead = min(radius, distance_to_face(media_shell, altitude, light_mu));
    float behind = min(radius, distance_to_face(media_shell, altitude, -light_mu));
    float from = FIRST_STRETCH * ahead;

    // One loop for all three, which keeps the shader small.
    float run = min(max(SLOPE_PIXELS * at.blur, SHORTEST_SLOPE), from);
    vec3 clearances = vec3(0.0);
    float nearest = 0.0;
    bool finds_slopes = slopes.x == UNKNOWN_SLOPES.x;
    for (int i = finds_slopes ? 0 : 2; i < 3; ++i) {
        vec3 offset = i == 0 ? vec3(0.0) : i == 1 ? vec3(0.0, run, 0.0) : key_light.direction * run;
        MediaSample there = sample_media(place_at(at.p + offset, max(at.blur, 0.5 * run)), RELIEF, 0.0);
        clearances = vec3(clearances.yz, there.clearance);
        nearest = there.extinction;
    }
    vec2 rises = (clearances.zy - clearances.x) / (run + 1e-3);
    if (finds_slopes) slopes = rises * inversesqrt(1.0 + rises * rises);

    Neighbourhood found = Neighbourhood(vec2(nearest * from, 0.0), 0.0, slopes.x, slopes.y);
    // The cone fans out level, and not by chance, which would show as stipple.
    vec3 across = CONE_SPREAD * shadow_frames[0].basis[0];
    for (int i = 1; i < LIGHT_SAMPLES; ++i) {
        float stretch = from * (GROWTH - 1.0);
        across = -across;
        found.toward.y += stretch * mean_extinction(at.p + (key_light.direction + across) * (from + 0.5 * stretch), STRETCH_BLUR * stretch);
        from += stretch;
    }
    found.behind = behind * mean_extinction(at.p - key_light.direction * (BEHIND_AT * behind), 2.0 * BEHIND_AT * behind);
    return found;
}
