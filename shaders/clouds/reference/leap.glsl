// Deep in even cloud, where the beam is spent, a walk leaves a sphere round its start at any point alike. So it may
// leap there at once (the random walk of Fleck and Canfield 1984). Lengths here are in transport mean free paths.
#include "clouds/reference/tracking.glsl"

// How far a leap stays inside the even cloud: on the lit side, and in deep shade.
const vec2 LEAP_MARGINS = vec2(3.5, 1.0);
const float SHADE_PAST_LEAP = 10.0;
const float SHORTEST_LEAP = 1.0;

float transport_extinction(MediaLookup here) { return here.extinction - here.scattering * cloud_anisotropy(); }

// 0 if it should not leap. `shade` is the depth toward the light.
float leap_radius(MediaLookup here, float shade) {
    const float WHITE = 0.999;  // darker cloud ends a walk soon enough, and diffusion describes it poorly
    float even = here.even_radius * transport_extinction(here);
    float radius = even - (shade > even + SHADE_PAST_LEAP ? LEAP_MARGINS.y : LEAP_MARGINS.x);
    return here.scattering > WHITE * here.extinction && radius > SHORTEST_LEAP ? radius : 0.0;
}

// From a collision, to the sphere's point in the direction `way`, which must be any alike. The walk goes on from there
// outward or inward, by even chance. Returns the share of the light that survives.
float leap(inout Flight flight, MediaLookup here, float radius, vec3 way, float random) {
    float free_path = 1.0 / transport_extinction(here);
    // The walk's centre lies ahead, by as far as it goes before it forgets its direction.
    flight.position += free_path * (similar_anisotropy(flight.similar) * flight.direction + radius * way);
    flight.direction = random < 0.5 ? way : -way;
    // x / sinh(x) by its series, where x is the radius in diffusion lengths.
    float x2 = 3.0 * radius * radius * max(here.extinction - here.scattering, 0.0) * free_path;
    return 1.0 / (1.0 + x2 / 6.0 * (1.0 + x2 / 20.0 * (1.0 + x2 / 42.0 * (1.0 + x2 / 72.0))));
}
