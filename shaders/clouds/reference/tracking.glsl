// Delta tracking (Woodcock 1965): fly as if through a majorant, and accept each collision with the real density's
// share of it. The majorant is the sum of the peaks of those media whose clearance has run out.
#include "clouds/density/media_set.glsl"
#include "clouds/reference/sampling.glsl"
#include "frame/view.glsl"

struct Flight {
    vec3 position;
    vec3 direction;
    float majorant;  // under which it reached this position; 0 if it only stopped here for a lookup
    // The mean cosine, for a flight that stands for a run of forward scatterings and ends in an even one; or else 0.
    // That is the similarity relation (van de Hulst 1974).
    float folded;
};

// In place of a majorant: nothing lies ahead but the ground or the sky.
const float FLOWN_CLEAR = -1.0;

struct MediaLookup {
    float extinction;
    float scattering;
    vec2 densest;       // the most that one medium gives, and its particles
    float even_radius;  // within which their sum is about even
    float clearances[MEDIA];
    vec2 ceilings[MEDIA];
};

void add_lookup(inout MediaLookup sum, int slot, MediumSample found, float altitude) {
    float outside = max(media[slot].bottom - altitude, altitude - media[slot].top);
    float extinction = outside > 0.0 ? 0.0 : found.extinction;
    sum.extinction += extinction;
    sum.scattering += extinction * (media[slot].albedo + found.albedo_excess);
    if (extinction > sum.densest.x) sum.densest = vec2(extinction, media[slot].particles);
    sum.even_radius = min(sum.even_radius, outside > 0.0 ? outside : min(abs(found.clearance), -outside));
    sum.ceilings[slot] = found.ceiling;
    sum.clearances[slot] = max(found.clearance, 0.0);
}

MediaLookup look_up_media(vec3 p, float altitude) {
    MediaLookup sum;
    sum.extinction = sum.scattering = 0.0;
    sum.densest = vec2(0.0);
    sum.even_radius = NEVER;
    SamplePoint at = SamplePoint(p, altitude, distance(p, camera_position()) * view.pixel_angle, 1.0, 0.0);
#define ADD_LOOKUP(slot, function, index) add_lookup(sum, slot, function(index, at, FULL), altitude);
    FOR_EACH_MEDIUM(ADD_LOOKUP)
    return sum;
}

float distance_to_ground(Flight flight, float altitude) {
    float mu = dot(up_at(flight.position, altitude), flight.direction);
    return altitude <= 0.0 && mu < 0.0 ? 0.0 : sphere_hit(max(altitude, 1e-3), mu, 0.0);
}

// Moves on to the next tentative collision, or as far as is known to be safe. If the flight `has_moved` since the
// lookup, its clearances are of no use.
void fly(inout Flight flight, MediaLookup found, bool has_moved, float random) {
    float altitude = altitude_of(flight.position);
    float mu = dot(up_at(flight.position, altitude), flight.direction);
    float nearest = NEVER;
    for (int i = 0; i < MEDIA; ++i) {
        float to_shell = distance_to_face(vec2(media[i].bottom, media[i].top), altitude, mu);
        found.clearances[i] = max(has_moved ? 0.0 : found.clearances[i], in_shell(media[i], altitude) ? 0.0 : to_shell);
        if (media[i].peak_extinction <= 0.0) found.clearances[i] = NEVER;
        nearest = min(nearest, found.clearances[i]);
    }
    float majorant = 0.0;
    float safe = NEVER;
    for (int i = 0; i < MEDIA; ++i) {
        bool is_close = (found.clearances[i] - nearest) * media[i].peak_extinction < 1.0;
        bool is_thin = !has_moved && (found.ceilings[i].y - nearest) * media[i].peak_extinction > 1.0;
        float most = is_thin ? found.ceilings[i].x : media[i].peak_extinction;
        majorant += is_close ? most * (1.0 - media[i].albedo * flight.folded) : 0.0;
        safe = min(safe, is_close ? (is_thin ? found.ceilings[i].y : NEVER) : found.clearances[i]);
    }
    // Free flight has no memory, so it may begin at the far side of the clear air.
    float tentative = nearest - log(1.0 - random) / max(majorant, 1e-12);
    float travel = min(tentative, safe);
    bool is_clear = travel >= distance_to_ground(flight, altitude);
    flight.majorant = is_clear ? FLOWN_CLEAR : tentative < safe ? majorant : 0.0;
    flight.position += is_clear ? vec3(0.0) : flight.direction * travel;
}

// Deep in even cloud, where the beam is spent, a walk leaves a sphere round its start at any point alike. So it may
// leap there at once (the random walk of Fleck and Canfield 1984). Lengths here are in transport mean free paths.
const float BEAM_SPENT = 6.0;
const float SHORTEST_LEAP = 1.5;

float transport_extinction(MediaLookup here) { return here.extinction - here.scattering * cloud_anisotropy(); }

bool can_leap(MediaLookup here) {
    const float WHITE = 0.999;  // darker cloud ends a walk soon enough, and diffusion describes it poorly
    return here.scattering > WHITE * here.extinction &&
           here.even_radius * transport_extinction(here) > BEAM_SPENT + SHORTEST_LEAP;
}

// Returns the share of the light that survives.
float leap(inout Flight flight, MediaLookup here, vec3 random) {
    float free_path = 1.0 / transport_extinction(here);
    float radius = here.even_radius - BEAM_SPENT * free_path;
    // The walk's centre lies ahead, by as far as it goes before it forgets its direction.
    flight.position += flight.direction * ((cloud_anisotropy() - flight.folded) * free_path) +
                       turned_from(flight.direction, 2.0 * random.x - 1.0, random.y) * radius;
    flight.direction = turned_from(flight.direction, 2.0 * random.z - 1.0, fract(random.x * 4096.0));
    float decay = min(radius * sqrt(3.0 * max(here.extinction - here.scattering, 0.0) / free_path), 50.0);
    return decay < 0.01 ? 1.0 : decay / sinh(decay);
}
