// Ice cloud from above, with the wind along x. Ice forms in small heads and falls into slower air, which draws it out
// into a hook and then a long tail (Heymsfield 1975). Densities are stored as their square roots.
// r: hooked trails, g: how far along its trail the ice there is, b: a veil of long fibres, a: ripples.
#include "lib/noise.glsl"

in vec2 uv;
layout(location = 0) out vec4 noise;

struct Trails {
    float density;
    float along;  // times the density
};

// Noise that is long along a trail and fine across it, from -1 to 1 or so.
float filaments(float along, float across, int seed) {
    vec2 p = vec2(along, across) / 64.0;
    return 1.5 * perlin(p * vec2(1.2, 1.6), 64.0, seed) + 1.2 * perlin(p * vec2(2.2, 4.3), 64.0, seed + 1) +
           0.9 * perlin(p * vec2(4.0, 10.0), 64.0, seed + 2);
}

// `offset` is from the head, in trail lengths.
void add_trail(inout Trails sum, vec2 offset, vec3 random, float strength) {
    const float HEAD = 0.05;
    int seed = int(random.x * 4096.0);
    float hook = mix(0.05, 0.6, square(random.y));
    float slant = 0.9 * (random.z - 0.5);
    offset = mat2(cos(slant), sin(slant), -sin(slant), cos(slant)) * offset;

    // The trail is the parabola (s^2, hook s). Newton's method finds its nearest point.
    float s = clamp(max(safe_sqrt(offset.x), 0.5 * offset.y / hook), 0.0, 1.2);
    for (int i = 0; i < 4; ++i) {
        vec2 tangent = vec2(2.0 * s, hook);
        s = clamp(s + 0.8 * dot(offset - vec2(s * s, hook * s), tangent) / dot(tangent, tangent), -0.2, 1.3);
    }
    vec2 from_trail = offset - vec2(s * s, hook * s);
    float side = dot(from_trail, normalize(vec2(-hook, 2.0 * s)));
    float width = mix(0.02, 0.12, square(fract(64.0 * random.y))) * (0.7 + 1.3 * saturate(s));
    float combed = exp(1.9 * filaments(s, side / width, seed));
    float tail = exp(-dot(from_trail, from_trail) / square(width)) * smooth_ramp(-0.12, 0.1, s) *
                 square(smooth_ramp(1.15, 0.0, s)) * combed;
    float tufts = exp(2.5 * perlin_fbm(offset / 4.0, 128.0, 2, 0.7, seed));
    float head = 1.5 * square(fract(512.0 * random.x)) * exp(-dot(offset, offset) / square(HEAD)) * tufts;
    sum.density += strength * (tail + head);
    sum.along += strength * tail * saturate(s);
}

void add_trails(inout Trails sum, vec2 p, float cells, int seed, float strength) {
    const float LONGEST = 2.3;  // in cells
    vec2 cell = floor(p * cells);
    for (int i = 0; i < 16; ++i) {
        vec2 other = cell + vec2(i % 4 - 3, i / 4 - 2);
        vec3 place = lattice_hash(other, cells, seed);
        vec3 random = lattice_hash(other, cells, seed + 1);
        vec2 offset = p * cells - other - place.xy;
        float inside = smooth_ramp(-0.15, 0.0, offset.x + 0.02 - place.x + 1.0) *
                       smooth_ramp(1.9, 1.5, abs(offset.y + place.y - 1.0));
        add_trail(sum, (offset - vec2(0.3, 0.0)) / (LONGEST * mix(0.45, 1.0, place.z)), random,
                  inside * strength * square(fract(128.0 * place.z)));
    }
}

// Noise smeared along a wandering flow: line integral convolution (Cabral and Leedom 1993).
float veil(vec2 p) {
    const int TAPS = 18;
    const float STEP = 0.0032;
    float sum = 0.0;
    for (int i = 0; i < TAPS; ++i) {
        p += STEP * normalize(vec2(1.0, 0.0) + 0.3 * curl(p, 4.0, 54));
        sum += sin(PI * (float(i) + 0.5) / float(TAPS)) *
               (0.45 * perlin(p, 23.0, 55) + 0.9 * perlin(p, 67.0, 56) + 2.2 * perlin(p, 190.0, 57));
    }
    return 0.5 + 0.052 * sum + 0.22 * perlin_fbm(p, 5.0, 2, 0.6, 58);
}

void main() {
    vec2 p = uv + 0.022 * curl(uv, 3.0, 50) + 0.003 * curl(uv, 13.0, 51) + 0.0005 * curl(uv, 50.0, 52);
    Trails trails = Trails(0.0, 0.0);
    add_trails(trails, p, 6.0, 60, 1.0);
    add_trails(trails, p, 13.0, 62, 0.55);
    float phase = 70.0 * (p.x + 0.3 * p.y) + 1.6 * perlin_fbm(uv, 9.0, 4, 0.6, 53);
    float ripples = 0.5 + 0.5 * sin(2.0 * PI * phase) * smooth_ramp(-0.1, 0.35, perlin_fbm(uv, 7.0, 2, 0.7, 59));
    noise = vec4(sqrt(saturate(0.3 * trails.density)), trails.along / (trails.density + 1e-4), veil(p), ripples);
}
