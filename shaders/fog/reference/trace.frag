// Path traces the fog, which is the truth that the froxels and the march stand for. It is lit by the key light and the
// lamps through their shadow maps, by the sky, and off ground of one colour. Haze lies along each flight.
// In:  the fog, its volumes, the lights, the scene's distances, and the path's number.
// Out: one path's light for each pixel, and the transmittance.
#include "fog/reference/lights.glsl"
#include "render/frame/uniforms.hpp#AtmosphereUniforms"

uniform sampler2D scene_distance;
uniform int path_index;
in vec2 uv;
layout(location = 0) out vec4 fog_pixel;  // light, and transmittance

const int MOST_BOUNCES = 200;
const float FARTHEST = 250e3;
const float NEAREST_LAMP = 0.3;  // metres, after the first vertex, so that no one path is too bright to average

// Returns the direction, and multiplies the throughput by its weight.
vec3 scatter(PathVertex vertex, inout vec3 throughput) {
    const float PEAK_G = 0.99;  // droplets' forward peak gets half of the draws
    vec3 random = random3();
    if (vertex.is_ground) return turned_from(vec3(0.0, 1.0, 0.0), sqrt(random.x), random.y);
    float peak_share = FOG_PHASE == FOG_PHASE_HG_DRAINE ? 0.5 : 0.0;
    float g = FOG_PHASE == FOG_PHASE_HG_DRAINE ? 0.55 : fog_g;
    float cosine = sample_henyey_greenstein(random.z < peak_share ? PEAK_G : g, random.x);
    throughput *= fog_phase(cosine) /
                  mix(henyey_greenstein_phase(cosine, g), henyey_greenstein_phase(cosine, PEAK_G), peak_share);
    return turned_from(vertex.direction, cosine, random.y);
}

void main() {
    ivec2 pixel = picture_pixel(ivec2(gl_FragCoord.xy));
    random_state = ivec3(pixel.x + 32768 * pixel.y, path_index, 0);
    PathVertex vertex = PathVertex(camera_position(), view_direction(uv + view.jitter), false);
    float limit = min(texelFetch(scene_distance, ivec2(gl_FragCoord.xy), 0).r, depth_to_distance(1.0));

    // The first flight is made to scatter, so that thin fog is no noisier than thick. It is flown twice, alike.
    ivec3 first_state = random_state;
    float covered = opacity(fly(vertex.p, vertex.direction, limit, OPAQUE_DEPTH, false).optical_depth);
    float wanted = -log(1.0 - min(covered * random3().x, 0.99999)) * 0.9999 + 1e-20;
    vec3 light = vec3(0.0);
#if LAMPS
    light = lamp_glow(vertex.p, vertex.direction, limit, air_ray(uv, vertex.direction));
#endif
    ivec3 later_state = random_state;
    random_state = first_state;

    vec3 throughput = vec3(covered);
    for (int i = 0; i < MOST_BOUNCES && covered > 0.0; ++i) {
        Flight flight = fly(vertex.p, vertex.direction, limit, wanted, i > 0);
        if (i == 0) random_state = later_state;
        bool escapes = i > 0 && flight.optical_depth < wanted && !flight.is_grounded;
        if (escapes) {
            light += throughput * sky_light(vertex.p, vertex.direction);
            break;
        }
        // After the first, a flight takes its haze from the ray that leaves the camera the same way.
        AirBetween air = air_to(uv, vertex.direction, flight.t);
        light += throughput * air.light;
        throughput *= air.transmittance;
        vertex = PathVertex(vertex.p + vertex.direction * flight.t, vertex.direction, flight.is_grounded);
        float extinction = max(flight.medium.extinction, 1e-30);
        if (!vertex.is_ground) light += throughput * flight.medium.emission / extinction;
        throughput *= vertex.is_ground ? ground.albedo : flight.medium.scattering / extinction;
        light += throughput * key_light_on(vertex);
#if LAMPS
        if (i > 0)
            light += throughput * lamplight_on(vertex, choose_lamp(vertex.p, vertex.direction, 0.0), NEAREST_LAMP);
#endif
        vertex.direction = scatter(vertex, throughput);

        vec3 random = random3();
        float goes_on = min(4.0 * max_of(throughput) / covered, 1.0);
        if (random.x >= goes_on) break;
        throughput /= goes_on;
        wanted = -log(1.0 - random.y) + 1e-20;
        limit = FARTHEST;
    }
    fog_pixel = vec4(light, 1.0 - covered);
}
