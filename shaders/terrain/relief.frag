// Generates the land's shape: ranges of ridged noise, then gullies cut down their slopes.
// In:  the terrain's seed.
// Out: the height from 0 to 1, and how far each place is from a gully toward a crest.
#include "lib/noise.glsl"
#include "lib/math.glsl"

uniform int seed;
in vec2 uv;
layout(location = 0) out vec4 relief;  // r: height, g: from gully (0) to crest (1)

// Values carry their gradient per tile in yz.
vec3 noise(vec2 p, float cells, int salt) {
    return perlin_with_gradient(p + 0.113 * float(salt), cells, seed * 16 + salt) * vec3(1.0, cells, cells);
}

vec3 product(vec3 a, vec3 b) { return vec3(a.x * b.x, a.yz * b.x + b.yz * a.x); }

vec3 eased(float from, float to, vec3 a) {
    float t = ramp(from, to, a.x);
    return vec3(t * t * (3.0 - 2.0 * t), a.yz * 6.0 * t * (1.0 - t) / (to - from));
}

// A crest where the noise crosses zero, rounded so that gullies can find its slope.
vec3 crest(vec3 a) {
    float rounded = sqrt(a.x * a.x + 0.004);
    return vec3(1.0 - 1.5 * rounded, -1.5 * a.yz * a.x / rounded);
}

vec3 ranges(vec2 p) {
    // Scenes are laid out round the origin, so it is always lowland.
    vec2 from_origin = fract(p + 0.5) - 0.5;
    vec3 radius = vec3(length(from_origin), from_origin / (length(from_origin) + 1e-6));
    vec3 uplift = eased(-0.55, 0.4, noise(p, 3.0, 1) + 0.6 * noise(p, 7.0, 2) + vec3(0.1, 0.0, 0.0));
    uplift = product(uplift, eased(0.01, 0.21, radius));

    vec3 ridges = 0.62 * crest(noise(p, 6.0, 3)) + 0.3 * crest(noise(p, 13.0, 4)) + 0.16 * noise(p, 27.0, 5);
    vec3 hills = vec3(0.08, 0.0, 0.0) + 0.06 * noise(p, 11.0, 6) + 0.075 * noise(p, 23.0, 7) +
                 0.035 * noise(p, 47.0, 8) + 0.008 * noise(p, 109.0, 9);
    return hills + product(uplift, product(ridges, ridges) + 0.1 * ridges);
}

// Stripes that run down the slope, from Gabor kernels. The ridges are sharp and the valleys narrow.
vec3 gullies(vec2 p, float cells, vec2 across) {
    vec2 cell = floor(p * cells);
    vec2 f = p * cells - cell;
    vec2 phasor = vec2(0.0);
    float total = 1e-4;
    for (int y = -1; y <= 1; ++y) {
        for (int x = -1; x <= 1; ++x) {
            vec2 offset = f - vec2(x, y) - 0.2 - 0.6 * lattice_hash(cell + vec2(x, y), cells, seed).xy;
            float weight = square(square(max(1.0 - dot(offset, offset) / 1.44, 0.0)));
            float phase = 2.0 * PI * dot(offset, across);
            phasor += weight * vec2(cos(phase), sin(phase));
            total += weight;
        }
    }
    phasor /= total;
    float strength = length(phasor) + 1e-4;
    float zigzag = asin(clamp(0.98 * phasor.x / strength, -1.0, 1.0)) * (2.0 / PI);
    return smooth_ramp(0.0, 0.7, strength) * vec3(zigzag, -4.0 * cells * across * clamp(3.0 * phasor.y, -1.0, 1.0));
}

void main() {
    vec3 land = ranges(uv);
    float crests = 0.0;
    float cells = 31.0;
    float depth = 0.075;
    for (int octave = 0; octave < 5; ++octave) {
        float slope = length(land.yz) + 1e-4;
        vec3 cut = gullies(uv, cells, land.zy * vec2(1.0, -1.0) / slope) * smooth_ramp(0.0, 8.0, slope);
        cut *= mix(0.14, 1.0, smooth_ramp(0.08, 0.45, land.x));
        land += depth * cut * vec3(1.0, 0.75, 0.75);
        crests += cut.x * 0.17;
        cells = cells * 2.0 - 1.0;
        depth *= 0.5;
    }
    relief = vec4(smooth_max(land.x, 0.012, 0.03) * 0.88, 0.5 + crests, 0.0, 0.0);
}
