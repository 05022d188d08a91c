// Random numbers and directions for the path tracer.
#include "clouds/optics.glsl"
#include "lib/hash.glsl"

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

// The cosine of a scattering angle, distributed as cloud_phase.
float sample_cloud_phase(vec2 random) {
    float g = random.x < clouds.phase.backward_weight ? clouds.phase.backward : clouds.phase.forward;
    if (abs(g) < 1e-2) return 2.0 * random.y - 1.0;
    return clamp((1.0 + g * g - square((1.0 - g * g) / (1.0 - g + 2.0 * g * random.y))) / (2.0 * g), -1.0, 1.0);
}
