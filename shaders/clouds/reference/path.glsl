// One path of the tracer, a lookup of the media at a time. After each scattering it first sends a shadow ray to the key
// light (next-event estimation), through the same loop, and then carries on.
#include "clouds/lightning/lightning.glsl"
#include "clouds/optics/particles.glsl"
#include "clouds/reference/leap.glsl"
#include "clouds/reference/surroundings.glsl"
#include "clouds/shadow/shadow.glsl"
#include "sky/night_glow.glsl"
#include "terrain/terrain.glsl"

// In the first three stages a path waits for trace.comp.
const int UNSTARTED = 0, MISSED = 1, LEFT = 2, FROM_CAMERA = 3, TO_LIGHT = 4, SCATTERED = 5;

// A walk in dense cloud can go on for millions of steps. From this many, it goes on by even chance each time that their
// number has grown fourfold, which shares the noise and the time alike among all lengths.
const int LONG_WALK = 256;
const float FAINT = 0.5;  // the throughput below which a path plays Russian roulette
// In the shadow map, in transport mean free paths. From there a shadow ray seldom gets out, so few are sent, and each
// counts for more.
const float DEEP_SHADE = 4.0;
const float FEWEST_SENT = 0.15;

struct Path {
    int stage;
    int scatterings;
    Flight flight;
    vec3 vertex;         // where it last scattered,
    vec3 onward;         // its direction from there,
    int onward_similar;  // and the cloud that it will cross
    vec3 throughput;
    vec3 unshadowed;  // what the shadow ray adds if it gets out
    vec3 light;
    float depth;     // of its first scattering
    float clear_to;  // the distance that its pixel's paths may start from
};

bool is_in_flight(Path path) { return path.stage >= FROM_CAMERA; }

Path path_from_camera(ivec2 pixel, float clear_to) {
    vec3 direction = view_direction((vec2(pixel) + random3().xy) / view.size);
    vec3 start = camera_position() + direction * clear_to;
    return Path(FROM_CAMERA, 0, Flight(start, direction, 0.0, TRUE_CLOUD), start, direction, TRUE_CLOUD, vec3(1.0),
                vec3(0.0), vec3(0.0), 0.0, clear_to);
}

float transport_shade(vec3 p) { return cloud_optical_depth(p) * (1.0 - cloud_anisotropy()); }

void carry_on(inout Path path) {
    path.flight = Flight(path.vertex, path.onward, 0.0, path.onward_similar);
    path.stage = SCATTERED;
}

// `scattered` is the share of the key light that the vertex sends back along the path, for each steradian. The vertex
// is at least `buried` under cloud, in transport mean free paths.
void aim_at_light(inout Path path, vec3 scattered, float shade, float buried, float random) {
    path.onward_similar = similar_cloud(path.scatterings, shade);
    float sent = clamp(exp(min(0.5 * (DEEP_SHADE - shade), 0.0) - buried), FEWEST_SENT, 1.0);
    float altitude = max(altitude_of(path.vertex), 0.0);
    path.unshadowed = path.throughput * scattered * key_light_at(path.vertex, altitude) *
                      terrain_visibility(path.vertex, altitude) / sent;
    // The beam must be that of the thinner of the two clouds, or light would be lost where the path changes over.
    path.flight = Flight(path.vertex, key_light.direction, 0.0, max(path.flight.similar, path.onward_similar));
    path.stage = TO_LIGHT;
    if (random >= sent || max_of(path.unshadowed) <= 0.0) carry_on(path);
}

void count_scattering(inout Path path, float random) {
    const int POWERS_OF_FOUR = 0x55555555;
    int count = ++path.scatterings;
    bool is_long = count >= LONG_WALK && bitCount(count) == 1 && (count & POWERS_OF_FOUR) != 0;
    float survival = is_long ? 0.5 : min(max_of(path.throughput) / FAINT, 1.0);
    path.throughput = random < survival ? path.throughput / survival : vec3(0.0);
}

void scatter_in_cloud(inout Path path, MediaLookup here, float albedo) {
    int similar = path.flight.similar;
    vec3 random = random3();
    vec3 arriving = path.onward;
    path.vertex = path.flight.position;
    float shade = transport_shade(path.vertex);
    float radius = path.stage == SCATTERED ? leap_radius(here, shade) : 0.0;
    vec3 scattered = vec3(similar_phase(similar, dot(arriving, key_light.direction)));
#if SHOWS_PARTICLES
    if (path.scatterings == 0)
        scattered += phase_excess(int(here.densest.y), arriving, up_at(path.vertex, altitude_of(path.vertex)));
#endif
    if (path.stage == FROM_CAMERA) {
        path.depth = distance(path.vertex, camera_position());
        path.light += albedo * lightning_source(path.vertex, arriving);
    }
    path.onward = turned_from(arriving, sample_similar_phase(radius > 0.0 ? EVEN : similar, random.xy), random.z);
    if (radius > 0.0) {
        albedo = leap(path.flight, here, radius, path.onward, random.x);
        path.vertex = path.flight.position;
        path.onward = path.flight.direction;
        scattered = vec3(0.0);
    }
    path.throughput *= albedo;
    count_scattering(path, fract(random.y * 256.0));
    aim_at_light(path, scattered, shade, here.even_radius * transport_extinction(here), fract(random.z * 256.0));
    if (max_of(path.throughput) <= 0.0) path.stage = LEFT;
}

// A pixel's later paths need not cross again what an unbroken row of clear spheres has covered.
void widen_clear_view(inout Path path, float range, float clearance) {
    const float MARGIN = 2.0;  // pixels
    float radius = min(clearance, altitude_of(path.flight.position)) - MARGIN * range * view.pixel_angle;
    if (radius > 0.0 && range - radius <= path.clear_to) path.clear_to = min(max(path.clear_to, range + radius), NEVER);
}

// One lookup of the media, and whatever follows from it. `limit` is the distance to the scene.
void follow(inout Path path, float limit) {
    vec3 random = random3();
    vec3 p = path.flight.position;
    MediaLookup here = look_up_media(p, altitude_of(p));
    float skipped = here.scattering * skipped_share(path.flight.similar);
    float range = distance(p, camera_position());
    if (path.stage == FROM_CAMERA) widen_clear_view(path, range, here.clearance);

    bool is_free = path.flight.majorant == FLOWN_CLEAR;
    bool collides = path.flight.majorant > 0.0 && random.x * path.flight.majorant < here.extinction - skipped;
    if (path.stage == FROM_CAMERA && (is_free || range >= limit)) {
        path.stage = MISSED;
    } else if (path.stage == TO_LIGHT && (is_free || collides)) {
        if (is_free && distance_to_ground(path.flight, altitude_of(p)) >= NEVER) path.light += path.unshadowed;
        carry_on(path);
    } else if (is_free) {
        path.stage = LEFT;
    } else if (collides) {
        scatter_in_cloud(path, here, (here.scattering - skipped) / (here.extinction - skipped));
    }
    if (is_in_flight(path)) fly(path.flight, here, distance(p, path.flight.position), random.y);
}

// For a path that has LEFT: it ends in the sky, or bounces off the ground. Returns whether it goes on.
bool leave_the_clouds(inout Path path) {
    float altitude = altitude_of(path.flight.position);
    float to_ground = distance_to_ground(path.flight, altitude);
    if (to_ground >= NEVER || max_of(path.throughput) <= 0.0) {
        path.light += path.throughput * sky_light(path.vertex, path.onward);
        return false;
    }
    vec3 random = random3();
    vec3 reflectance = ground_reflectance(path.vertex);
    path.vertex = path.flight.position + path.flight.direction * to_ground;
    vec3 up = up_at(path.vertex, 0.0);
    path.vertex += up * (1.0 - min(altitude, 0.0));
    path.light += path.throughput * town_glow(path.vertex.xz, 0.0);
    path.throughput *= reflectance;
    path.onward = turned_from(up, sqrt(random.x), random.y);
    count_scattering(path, random.z);
    aim_at_light(path, vec3(max(dot(up, key_light.direction), 0.0) / PI), transport_shade(path.vertex), 0.0,
                 fract(random.z * 256.0));
    return max_of(path.throughput) > 0.0;
}
