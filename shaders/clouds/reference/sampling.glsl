// Importance sampling of the clouds' phase function.
#include "clouds/optics/optics.glsl"
#include "lib/random.glsl"

// The cosine of a scattering angle, distributed as cloud_phase.
float sample_cloud_phase(vec2 random) {
    return sample_henyey_greenstein(
        random.x < clouds.phase.backward_weight ? clouds.phase.backward : clouds.phase.forward, random.y);
}
