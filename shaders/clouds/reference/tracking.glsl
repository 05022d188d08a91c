// Delta tracking (Woodcock 1965): fly as if through a majorant, and accept each collision with the real density's
// share of it. The majorant is the sum of the peaks of those media whose clearance has run out.
#include "clouds/density/media_set.glsl"
#include "frame/view.glsl"
#include "clouds/reference/similarity.glsl"

struct Flight {
    vec3 position;
    vec3 direction;
    float majorant;  // under which it reached this position; 0 if it only stopped here for a lookup
    int similar;     // the cloud that it crosses; see similarity.glsl
};

// In place of a majorant: nothing lies ahead but the ground or the sky.
const float FLOWN_CLEAR = -1.0;

struct MediaLookup {
    float extinction;
    float scattering;
    vec2 densest;       // the most that one medium gives, and its particles
    float even_radius;  // within which their sum is about even
    float clearance;    // from all of them, in any direction
    float clearances[MEDIA];
    vec2 ceilings[MEDIA];
};

void add_lookup(inout MediaLookup sum, int slot, MediumSample found, float altitude) {
    float outside = max(hoisted_media[slot].bottom - altitude, altitude - hoisted_media[slot].top);
    float extinction = outside > 0.0 ? 0.0 : found.extinction;
    sum.extinction += extinction;
    sum.scattering += extinction * (media[slot].albedo + found.body.albedo_excess);
    if (extinction > sum.densest.x) sum.densest = vec2(extinction, media[slot].particles);
    sum.even_radius = min(sum.even_radius, outside > 0.0 ? outside : min(abs(found.clearance), -outside));
    sum.clearance = min(sum.clearance, max(found.clearance, outside));
    sum.ceilings[slot] = found.ceiling;
    sum.clearances[slot] = max(found.clearance, 0.0);
}

MediaLookup look_up_media(vec3 p, float altitude) {
    MediaLookup sum;
    sum.extinction = sum.scattering = 0.0;
    sum.densest = vec2(0.0);
    sum.even_radius = sum.clearance = NEVER;
    SamplePoint at = SamplePoint(p, altitude, distance(p, camera_position()) * view.pixel_angle, 1.0, 0.0);
#define ADD_LOOKUP(slot, function, index) add_lookup(sum, slot, function(index, at, FULL), altitude);
    FOR_EACH_MEDIUM(ADD_LOOKUP)
    return sum;
}

float distance_to_ground(Flight flight, float altitude) {
    float mu = dot(up_at(flight.position, altitude), flight.direction);
    return altitude <= 0.0 && mu < 0.0 ? 0.0 : sphere_hit(max(altitude, 1e-3), mu, 0.0);
}

// Moves on to the next tentative collision, or as far as is known to be safe. The flight may have `moved` so many
// metres from where it `found` the media.
void fly(inout Flight flight, MediaLookup found, float moved, float random) {
    float skipped = skipped_share(flight.similar);
    float altitude = altitude_of(flight.position);
    float mu = dot(up_at(flight.position, altitude), flight.direction);
    float nearest = NEVER;
    for (int i = 0; i < MEDIA; ++i) {
        float to_shell = distance_to_face(vec2(media[i].bottom, media[i].top), altitude, mu);
        found.clearances[i] = max(found.clearances[i] - moved, in_shell(media[i], altitude) ? 0.0 : to_shell);
        if (media[i].peak_extinction <= 0.0) found.clearances[i] = NEVER;
        nearest = min(nearest, found.clearances[i]);
    }
    float majorant = 0.0;
    float safe = NEVER;
    for (int i = 0; i < MEDIA; ++i) {
        bool is_close = (found.clearances[i] - nearest) * media[i].peak_extinction < 1.0;
        found.ceilings[i].y -= moved;
        bool is_thin = (found.ceilings[i].y - nearest) * media[i].peak_extinction > 1.0;
        float most = is_thin ? found.ceilings[i].x : media[i].peak_extinction;
        majorant += is_close ? most * (1.0 - media[i].albedo * skipped) : 0.0;
        safe = min(safe, is_close ? (is_thin ? found.ceilings[i].y : NEVER) : found.clearances[i]);
    }
    // Free flight has no memory, so it may begin at the far side of the clear air.
    float tentative = nearest - log(1.0 - random) / max(majorant, 1e-12);
    float travel = min(tentative, safe);
    bool is_clear = travel >= distance_to_ground(flight, altitude);
    flight.majorant = is_clear ? FLOWN_CLEAR : tentative < safe ? majorant : 0.0;
    flight.position += is_clear ? vec3(0.0) : flight.direction * travel;
}
