// The similarity relations (van de Hulst 1974; Wyman, Patterson and Wilson 1989). Light that has been scattered a few
// times cannot tell a cloud from a thinner one that scatters more widely, so long as the first moments of their phase
// functions agree. A flight through that one takes fewer steps, and its shadow rays meet no forward peak, which is most
// of a plain tracer's noise.
#include "clouds/optics/optics.glsl"
#include "lib/random.glsl"

// What a flight crosses: the cloud itself; one that keeps two moments, with a wide lobe; or one that keeps the first,
// and scatters evenly.
const int TRUE_CLOUD = 0, WIDE_LOBED = 1, EVEN = 2;

// The wide lobe is ((1 + cos) / 2) ^ WIDE_POWER. With less, too much of a low sun would get into cloud.
const float WIDE_POWER = 7.0;  // similar_phase and its sampling rely on this value
const vec2 WIDE_MOMENTS = WIDE_POWER / (WIDE_POWER + 2.0) * vec2(1.0, (WIDE_POWER - 1.0) / (WIDE_POWER + 3.0));

// Its share of a phase function whose rest is even.
float wide_share() {
    float second = mix(square(clouds.phase.forward), square(clouds.phase.backward), clouds.phase.backward_weight);
    float ratio = (1.0 - second) / (1.0 - cloud_anisotropy());
    return ratio > 1.0 ? min((ratio - 1.0) / (ratio * WIDE_MOMENTS.x - WIDE_MOMENTS.y), 1.0) : 0.0;
}

float similar_anisotropy(int similar) {
    return similar == TRUE_CLOUD ? cloud_anisotropy() : similar == WIDE_LOBED ? wide_share() * WIDE_MOMENTS.x : 0.0;
}

// The share of the true scattering that a flight passes straight through.
float skipped_share(int similar) { return 1.0 - (1.0 - cloud_anisotropy()) / (1.0 - similar_anisotropy(similar)); }

// For the flight that follows so many scatterings, the last at this `shade`. All are in transport mean free paths.
int similar_cloud(int scatterings, float shade) {
    const vec2 TURNED = vec2(0.5, 2.0);  // before a flight may be wide-lobed, and even
    const float BEAM_SPENT = 6.0;
    float turned = float(scatterings) * (1.0 - cloud_anisotropy());
    int similar = turned <= TURNED.x ? TRUE_CLOUD : turned > TURNED.y && shade > BEAM_SPENT ? EVEN : WIDE_LOBED;
    return similar_anisotropy(similar) < cloud_anisotropy() ? similar : TRUE_CLOUD;
}

float similar_phase(int similar, float cos_angle) {
    float x = 0.5 + 0.5 * cos_angle;
    float wide = (WIDE_POWER + 1.0) * x * square(x * x * x);
    return similar == TRUE_CLOUD ? cloud_phase(cos_angle, 1.0)
                                 : ISOTROPIC_PHASE * mix(1.0, wide, similar == WIDE_LOBED ? wide_share() : 0.0);
}

// The cosine of a scattering angle, distributed as similar_phase.
float sample_similar_phase(int similar, vec2 random) {
    if (similar == TRUE_CLOUD)
        return sample_henyey_greenstein(
            random.x < clouds.phase.backward_weight ? clouds.phase.backward : clouds.phase.forward, random.y);
    bool is_wide = similar == WIDE_LOBED && random.x < wide_share();
    return 2.0 * (is_wide ? sqrt(sqrt(sqrt(random.y))) : random.y) - 1.0;
}
