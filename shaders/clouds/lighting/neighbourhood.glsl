// The cloud round a point, nearer than the light volume can see: cone samples toward the light (Schneider 2015), two
// away from it, and one overhead.
#include "clouds/lighting/fitted.glsl"
#include "clouds/medium.glsl"
#include "clouds/shadow.glsl"

const float CONE_SPREAD = 0.08;     // metres across for each metre along
const float FIRST_STRETCH = 0.1;  // of the whole cone
const float STRETCH_BLUR = 0.4;  // a sample is a mean over this share of the stretch that it stands for
const float NEAR_BEHIND = 0.3;      // the first sample's share of the way behind

struct Neighbourhood {
    // Optical depths, each for the nearest stretch and for the rest.
    vec2 toward;
    vec2 behind;
    float facing;  // from -1 to 1: how the small billows' surface faces the light
    float upturn;  // and the sky
};

// From 1 where only `inner` is cloud to -1 where only `outer` is.
float contrast(float inner, float outer) { return (inner - outer) / (inner + outer + 1e-4); }

// The samples reach `radius` each way, but stay in the media's shell. `across` is the cone's offset per metre.
Neighbourhood look_around(vec3 p, float altitude, float light_mu, float radius, vec3 across) {
    const float GROWTH = pow(1.0 / FIRST_STRETCH, 1.0 / float(LIGHT_SAMPLES - 1));
    altitude = clamp(altitude, media_shell.x + 0.01, media_shell.y - 0.01);
    float ahead = min(radius, distance_to_face(media_shell, altitude, light_mu));
    float behind = min(radius, distance_to_face(media_shell, altitude, -light_mu));

    Neighbourhood found;
    float from = FIRST_STRETCH * ahead;
    float nearest = mean_extinction(p + key_light.direction * (0.5 * from), STRETCH_BLUR * from, FINE);
    found.toward = vec2(nearest * from, 0.0);
    for (int i = 1; i < LIGHT_SAMPLES; ++i) {
        float stretch = from * (GROWTH - 1.0);
        across = -across;
        found.toward.y += stretch * mean_extinction(p + (key_light.direction + across) * (from + 0.5 * stretch), STRETCH_BLUR * stretch, COARSE);
        from += stretch;
    }
    vec2 stretches = behind * vec2(NEAR_BEHIND, 1.0 - NEAR_BEHIND);
    vec2 back = vec2(mean_extinction(p - key_light.direction * (0.5 * stretches.x), stretches.x, COARSE),
                     mean_extinction(p - key_light.direction * (stretches.x + 0.5 * stretches.y), stretches.y, COARSE));
    found.behind = back * stretches;
    found.facing = contrast(back.x, nearest);
    float rise = 0.5 * NEAR_BEHIND * radius;
    found.upturn = contrast(0.5 * (back.x + nearest), mean_extinction(p + vec3(0.0, rise, 0.0), 2.0 * rise, COARSE));
    return found;
}
