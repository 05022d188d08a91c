// A volumetric path tracer. Each pixel keeps one path in flight, and a dispatch advances it by a fixed number of
// lookups of the medium, so no dispatch is long and no path is cut short. After each scattering the path first sends a
// shadow ray to the key light, through the same loop, and then carries on.
// In:  all the media, the sky, and the paths as the last dispatch left them.
// Out: the paths' new state, and the sums of those that have ended.
#include "clouds/lightning/lightning.glsl"
#include "clouds/optics/particles.glsl"
#include "clouds/reference/light_chain.glsl"
#include "clouds/reference/surroundings.glsl"
#include "clouds/reference/tracking.glsl"
#include "clouds/shadow/shadow.glsl"
#include "sky/night_glow.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(rgba32f) uniform image2D flight_positions;  // w: majorant
layout(rgba32f) uniform image2D
    flight_directions;  // of the path itself; w: its stage, 4 if shaded, 8 if tinted, and 16 for each scattering
layout(rgba32f) uniform image2D vertices;    // where it last scattered; w: its share of peaks alone
layout(rgba32f) uniform image2D weights;     // the path's throughput; w: the shadow ray's weight
layout(rgba32f) uniform image2D light_sums;  // w: paths finished
layout(rgba32f) uniform image2D path_sums;   // light of the path in flight; w: its first depth
layout(rgba32f) uniform image2D hit_sums;    // paths that met cloud, and their depths; zw: the chain and its links
uniform sampler2D scene_distance;
uniform int dispatch_index;
uniform int lookups;
uniform int samples;
uniform int seed;

const int STARTING = 0, FROM_CAMERA = 1, TO_LIGHT = 2, SCATTERED = 3;
const int LONG_WALK = 8192;
// In the shadow map, in transport mean free paths. From there a shadow ray seldom gets out, so few are sent, and each
// counts for more.
const float DEEP_SHADE = 6.0;
const float FEWEST_SENT = 0.02;
const float FOLDING_SHADE = 8.0;  // a flight that is folded nearer the light may jump over the beam
const int LATE = 16;              // scatterings, after which a path has forgotten the camera
const float FAINT = 0.1;          // the throughput below which a path plays Russian roulette

struct Path {
    int stage;
    Flight flight;
    vec3 onward;
    vec3 vertex;
    vec3 throughput;
    float shadow_weight;
    vec3 light;
    float depth;
    float peaks_only;  // the chance that every scattering so far was of the forward peak
    int scatterings;
    bool is_shaded;  // so deeply, and so late in the path, that its next flight is folded
    bool is_tinted;
    int chain;
    int links;  // that the shadow ray has yet to follow
};

void start(inout Path path, ivec2 pixel) {
    vec3 direction = view_direction((vec2(pixel) + random3().xy) / view.size);
    path = Path(FROM_CAMERA, Flight(camera_position(), direction, 0.0, 0.0), direction, camera_position(), vec3(1.0),
                0.0, vec3(0.0), 0.0, 1.0, 0, false, false, 0, 0);
}

// Scatters in cloud or off the ground, once the shadow ray has its direction. Returns false if the path ends there.
bool scatter(inout Path path, vec3 albedo, bool on_ground, bool is_even) {
    vec3 random = random3();
    vec3 up = up_at(path.vertex, 0.0);
    float to_chain = dot(path.onward, path.flight.direction);
    float in_cloud = rest_phase(to_chain) + (path.links == 0 ? path.peaks_only * peak_phase(to_chain) : 0.0);
    if (is_even) in_cloud = ISOTROPIC_PHASE;
    path.shadow_weight = (on_ground ? max(dot(up, path.flight.direction), 0.0) / PI : in_cloud) / rest_share;

    float cos_angle = is_even ? 2.0 * random.y - 1.0 : sample_cloud_phase(random.xy);
    path.onward = turned_from(on_ground ? up : path.onward, on_ground ? sqrt(random.y) : cos_angle, random.z);
    path.peaks_only *= on_ground || is_even ? 0.0 : peak_phase(cos_angle) / cloud_phase(cos_angle, 1.0);
    path.throughput *= albedo;

    // A walk in a storm cloud can go on for millions of steps, so from some length each doubling halves its chance.
    ++path.scatterings;
    bool doubled = path.scatterings >= LONG_WALK && bitCount(path.scatterings) == 1;
    float survival = doubled ? 0.5 : min(max_of(path.throughput) / FAINT, 1.0);
    path.throughput /= max(survival, 1e-9);
    return fract(random.x * 256.0) < survival;
}

float folding(Path path) { return path.is_shaded ? max(cloud_anisotropy(), 0.0) : 0.0; }

// A shadow ray has one weight for all colours, so where the phase function has colour the ray carries one channel at a
// time, chosen by its chain. This is what the ray counts for in each.
vec3 shadow_tint(Path path) {
    return path.is_tinted ? 3.0 * vec3(equal(ivec3(path.chain % 3), ivec3(0, 1, 2))) : vec3(1.0);
}

// For a shadow ray that goes straight to the light.
void add_phase_excess(inout Path path, int particles, vec3 arriving) {
#if SHOWS_PARTICLES
    path.is_tinted = path.links == 0 && particles != PARTICLES_PLAIN && path.scatterings == 1;
    vec3 excess = phase_excess(particles, arriving, up_at(path.vertex, altitude_of(path.vertex)));
    if (path.links == 0) path.shadow_weight += (path.is_tinted ? excess[path.chain % 3] : excess.g) / rest_share;
#endif
}

void carry_on(inout Path path) {
    path.flight = Flight(path.vertex, path.onward, 0.0, folding(path));
    path.stage = SCATTERED;
    path.links = 0;
}

// One lookup of the medium, and whatever follows from it. Returns false when the path is over.
bool follow(inout Path path, float limit) {
    vec3 random = random3();
    vec3 p = path.flight.position;
    float altitude = altitude_of(p);
    MediaLookup here = look_up_media(p, altitude);

    float folded = path.flight.folded;
    float extinction = here.extinction - here.scattering * folded;

    bool is_free = path.flight.majorant == FLOWN_CLEAR;
    bool blocked = path.stage == FROM_CAMERA && distance(p, camera_position()) >= limit;
    bool collides = !blocked && path.flight.majorant > 0.0 && random.x * path.flight.majorant < extinction;
    float to_ground = distance_to_ground(path.flight, altitude);
    bool grounded = is_free && to_ground < NEVER;
    bool escapes = is_free && !grounded;

    float albedo = here.scattering * (1.0 - folded) / max(extinction, 1e-20);
    bool event = collides || grounded || escapes;
    bool scatters = false;
    vec3 reflectance = vec3(albedo);

    if (path.stage == TO_LIGHT && collides && path.links > 0) {
        path.shadow_weight *= albedo;
        --path.links;
    } else if (path.stage == TO_LIGHT && event) {
        float arrived = escapes && path.links == 0 ? path.shadow_weight : 0.0;
        path.light += arrived * shadow_tint(path) * path.throughput *
                      key_light_at(path.vertex, max(altitude_of(path.vertex), 0.0));
        carry_on(path);
    } else if (path.stage == FROM_CAMERA && (blocked || grounded || escapes)) {
        return false;
    } else if (escapes) {
        path.light += path.throughput * sky_light(path.vertex, path.onward);
        return false;
    } else if (collides && path.stage == SCATTERED && can_leap(here)) {
        path.throughput *= leap(path.flight, here, random3());
        path.onward = path.flight.direction;
        path.vertex = path.flight.position;
        path.peaks_only = 0.0;
    } else if (event) {
        if (path.stage == FROM_CAMERA) path.depth = distance(p, camera_position());
        if (path.stage == FROM_CAMERA) path.light += albedo * lightning_source(p, path.onward);
        if (grounded) reflectance = ground_reflectance(path.vertex);
        if (grounded) path.light += path.throughput * town_glow((p + path.flight.direction * to_ground).xz, 0.0);
        if (grounded) p += path.flight.direction * to_ground + vec3(0.0, 1.0 - min(altitude, 0.0), 0.0);
        path.vertex = path.flight.position = p;
        path.stage = TO_LIGHT;
        path.chain = int(random.z * 16777216.0);
        path.flight.folded = 0.0;
        path.links = WHOLE_CHAIN;
        scatters = true;
    }

    if (path.stage == TO_LIGHT && event) path.flight.direction = chain_direction(path.chain, path.links);
    vec3 arriving = path.onward;
    if (scatters && !scatter(path, reflectance, grounded, folded > 0.0)) return false;
    if (scatters) add_phase_excess(path, grounded || folded > 0.0 ? PARTICLES_PLAIN : int(here.densest.y), arriving);
    float shade = cloud_optical_depth(path.vertex) * (1.0 - cloud_anisotropy());
    if (scatters) path.is_shaded = shade > FOLDING_SHADE && path.scatterings >= LATE;
    float sent = scatters ? clamp(exp(0.5 * (DEEP_SHADE - shade)), FEWEST_SENT, 1.0) : 1.0;
    path.shadow_weight /= sent;
    if (fract(random.x * 1024.0) >= sent) carry_on(path);
    fly(path.flight, here, event, random.y);
    return true;
}

void main() {
    // Shuffling the rows of groups spreads the cloudy ones over a software renderer's threads.
    ivec2 pixel =
        ivec2(gl_GlobalInvocationID.x, gl_WorkGroupID.y * 7919u % gl_NumWorkGroups.y * 8u + gl_LocalInvocationID.y);
    if (any(greaterThanEqual(pixel, imageSize(light_sums)))) return;
    float kept = dispatch_index == 0 ? 0.0 : 1.0;
    vec4 position = imageLoad(flight_positions, pixel);
    vec4 direction = imageLoad(flight_directions, pixel);
    vec4 weight = imageLoad(weights, pixel);
    vec4 in_flight = imageLoad(path_sums, pixel);
    vec4 light_sum = imageLoad(light_sums, pixel) * kept;
    vec4 hit_sum = imageLoad(hit_sums, pixel) * kept;
    vec4 vertex = imageLoad(vertices, pixel);
    Path path = Path(int(direction.w * kept) & 3, Flight(position.xyz, direction.xyz, position.w, 0.0), direction.xyz,
                     vertex.xyz, weight.rgb, weight.w, in_flight.rgb, in_flight.w, vertex.w, int(direction.w) >> 4,
                     (int(direction.w) & 4) != 0, (int(direction.w) & 8) != 0, int(hit_sum.z), int(hit_sum.w));
    if (path.stage == TO_LIGHT) path.flight.direction = chain_direction(path.chain, path.links);
    if (path.stage == SCATTERED) path.flight.folded = folding(path);
    random_state = ivec3(picture_pixel(pixel).x + 32768 * picture_pixel(pixel).y, seed * 1000003 + dispatch_index, 0);
    float limit = texelFetch(scene_distance, pixel, 0).r;

    for (int i = 0; i < lookups && light_sum.w < float(samples); ++i) {
        if (path.stage == STARTING) start(path, pixel);
        if (follow(path, limit)) continue;
        light_sum += vec4(path.light, 1.0);
        hit_sum.xy += vec2(path.stage == FROM_CAMERA ? 0.0 : 1.0, path.depth);
        path.stage = STARTING;
    }

    imageStore(flight_positions, pixel, vec4(path.flight.position, path.flight.majorant));
    imageStore(
        flight_directions, pixel,
        vec4(path.onward, path.stage + 4 * int(path.is_shaded) + 8 * int(path.is_tinted) + 16 * path.scatterings));
    imageStore(vertices, pixel, vec4(path.vertex, path.peaks_only));
    imageStore(weights, pixel, vec4(path.throughput, path.shadow_weight));
    imageStore(path_sums, pixel, vec4(path.light, path.depth));
    imageStore(light_sums, pixel, light_sum);
    imageStore(hit_sums, pixel, vec4(hit_sum.xy, path.chain, path.links));
}
