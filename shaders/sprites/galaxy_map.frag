// Generates a made-up Milky Way: a band that swells toward the galaxy's centre, split by lanes of dust.
// In:  nothing.
// Out: its radiance. Columns are galactic longitude, with that centre in the middle. Rows are the sine of the latitude,
//      from -0.5 to 0.5.
#include "lib/noise.glsl"

in vec2 uv;
layout(location = 0) out vec4 map;

const vec3 ARM_TINT = vec3(0.88, 1.0, 1.2);
const vec3 BULGE_TINT = vec3(1.22, 1.0, 0.76);
const vec3 DUST_REDDENING = vec3(0.85, 1.0, 1.2);

float clouds_at(vec3 p, float cells, int seed) {
    float sum = 0.0;
    for (int i = 0; i < 5; ++i) sum += perlin(p, cells * float(1 << i), seed + i) * exp2(-0.6 * float(i));
    return sum;
}

void main() {
    float longitude = 2.0 * PI * (uv.x - 0.5);
    float height = uv.y - 0.5;
    vec3 p = vec3(uv.x, uv.y / (2.0 * PI), 0.3);
    float inward = exp(-square(longitude / 1.5));
    float band = mix(0.3, 0.75, inward) * exp(-square(height / 0.15)) + 0.1 * exp(-square(height / 0.3));
    float bulge = 1.1 * exp(-square(longitude / 0.3) - square((height + 0.03) / 0.16));
    float lane = exp(-square((height - 0.02 - 0.06 * clouds_at(p, 12.0, 1)) / mix(0.035, 0.06, inward)));
    float dust = (lane * mix(0.4, 1.2, inward) + 0.25 * exp(-square(height / 0.2))) * exp(1.6 * clouds_at(p, 40.0, 10));
    vec3 stars = (band * ARM_TINT + bulge * BULGE_TINT) * exp(0.6 * clouds_at(p, 30.0, 20));
    map = vec4(stars * exp(-dust * DUST_REDDENING) * smooth_ramp(0.49, 0.3, abs(height)), 0.0);
}
