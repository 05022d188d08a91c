// Random numbers and directions for the path tracers.
#include "lib/hash.glsl"
#include "lib/math.glsl"

ivec3 random_state;  // the pixel, the seed, and a count of draws

vec3 random3() {
    ++random_state.z;
    return hash3(random_state);
}

vec3 turned_from(vec3 axis, float cos_angle, float turn) {
    vec3 across = normalize(cross(axis, abs(axis.y) < 0.9 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0)));
    vec3 sideways = across * cos(2.0 * PI * turn) + cross(axis, across) * sin(2.0 * PI * turn);
    return normalize(axis * cos_angle + sideways * safe_sqrt(1.0 - cos_angle * cos_angle));
}

// The cosine of a scattering angle.
float sample_henyey_greenstein(float g, float random) {
    if (abs(g) < 1e-2) return 2.0 * random - 1.0;
    return clamp((1.0 + g * g - square((1.0 - g * g) / (1.0 - g + 2.0 * g * random))) / (2.0 * g), -1.0, 1.0);
}
