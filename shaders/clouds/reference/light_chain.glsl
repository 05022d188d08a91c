// Next-event estimation through the phase function's forward peak.
//
// Aiming straight at the light is noisy, because the few paths that happen to face it meet the whole peak. So the phase
// function is split at PEAK_FLOOR into a peak and a smooth rest. Any path ends in a scattering of the rest followed by
// a chain of scatterings of the peak, and that chain is drawn from the light's end, where its density is known. The
// shadow ray then follows the chain backward, and counts only if it collides exactly once for each link. This has no
// bias. Paths made of nothing but peaks are added apart.
#include "clouds/reference/sampling.glsl"
#include "sky/lights.glsl"
#include "render/clouds/reference/path_tracer.hpp"

uniform float rest_share;  // the integral of the rest
const int WHOLE_CHAIN = 1000;

float rest_phase(float cos_angle) { return min(cloud_phase(cos_angle, 1.0), PEAK_FLOOR); }
float peak_phase(float cos_angle) { return cloud_phase(cos_angle, 1.0) - rest_phase(cos_angle); }

// The direction after `links` links of chain `id`, counted from the light. Sets `links` to fewer if the chain is
// shorter.
vec3 chain_direction(int id, inout int links) {
    vec3 direction = key_light.direction;
    int link = 0;
    for (; link < links; ++link) {
        vec3 random = hash3(ivec3(id, link, 0));
        float cos_angle = sample_cloud_phase(random.xy);
        if (hash3(ivec3(id, link, 1)).x * cloud_phase(cos_angle, 1.0) < PEAK_FLOOR) break;
        direction = turned_from(direction, cos_angle, random.z);
    }
    links = link;
    return direction;
}
