// Noise that repeats over the unit square or cube, which holds `cells` lattice cells along each side.
#include "lib/hash.glsl"
#include "lib/math.glsl"

vec3 lattice_hash(vec3 cell, float cells, int seed) {
    return hash3(ivec3(cell - cells * floor((cell + 0.5) / cells)) + ivec3(seed * 1013, seed * 71, int(cells) * 509));
}

vec3 lattice_hash(vec2 cell, float cells, int seed) { return lattice_hash(vec3(cell, 0.0), cells, seed); }

// Perlin's gradient noise: mean 0, deviation about 0.27.
float perlin(vec3 p, float cells, int seed) {
    vec3 cell = floor(p * cells);
    vec3 f = p * cells - cell;
    vec3 fade = f * f * f * (f * (f * 6.0 - 15.0) + 10.0);
    float sum = 0.0;
    for (int i = 0; i < 8; ++i) {
        vec3 corner = vec3(i & 1, (i >> 1) & 1, i >> 2);
        vec3 weight = mix(1.0 - fade, fade, corner);
        sum += dot(lattice_hash(cell + corner, cells, seed) * 2.0 - 1.0, f - corner) * weight.x * weight.y * weight.z;
    }
    return sum * 1.4;
}

// The same in the plane: the value in x, and its gradient per cell in yz.
vec3 perlin_with_gradient(vec2 p, float cells, int seed) {
    vec2 cell = floor(p * cells);
    vec2 f = p * cells - cell;
    vec2 fade = f * f * f * (f * (f * 6.0 - 15.0) + 10.0);
    vec2 fade_slope = 30.0 * f * f * (f * (f - 2.0) + 1.0);
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 4; ++i) {
        vec2 corner = vec2(i & 1, i >> 1);
        vec2 weight = mix(1.0 - fade, fade, corner);
        vec2 gradient = lattice_hash(cell + corner, cells, seed).xy * 2.0 - 1.0;
        float value = dot(gradient, f - corner);
        sum += vec3(value, gradient) * weight.x * weight.y;
        sum.yz += value * fade_slope * (corner * 2.0 - 1.0) * weight.yx;
    }
    return sum * 1.5;
}

float perlin(vec2 p, float cells, int seed) { return perlin_with_gradient(p, cells, seed).x; }

float perlin_fbm(vec2 p, float cells, int octaves, float gain, int seed) {
    float sum = 0.0;
    float amplitude = 1.0;
    for (int i = 0; i < octaves; ++i) {
        // The shift keeps the octaves' lattice points, where each is zero, apart.
        sum += amplitude * perlin(p + 0.137 * float(i + 1), cells, seed);
        cells = cells * 2.0 + 1.0;
        amplitude *= gain;
    }
    return sum;
}

// A flow with no sources or sinks: the curl of Perlin noise (Bridson 2007).
vec2 curl(vec2 p, float cells, int seed) { return perlin_with_gradient(p, cells, seed).zy * vec2(1.0, -1.0); }

vec3 curl(vec3 p, float cells, int seed) {
    return vec3(curl(p.xy, cells, seed), 0.0) + vec3(0.0, curl(p.yz, cells, seed + 1)) +
           vec3(curl(p.zx, cells, seed + 2), 0.0).yzx;
}

// Worley's cellular noise: the squared distance, in cells, to the nearest of one random point per cell. Each point has
// a handicap of up to `variety`, so that the cells differ in size (a power diagram).
float worley_squared(vec3 p, float cells, int seed, float variety) {
    vec3 cell = floor(p * cells);
    vec3 f = p * cells - cell;
    float nearest = 1.0;
    for (int z = -1; z <= 1; ++z) {
        for (int y = -1; y <= 1; ++y) {
            for (int x = -1; x <= 1; ++x) {
                vec3 random = lattice_hash(cell + vec3(x, y, z), cells, seed);
                vec3 to_point = vec3(x, y, z) + random - f;
                nearest = min(nearest, dot(to_point, to_point) + variety * (fract(256.0 * random.x) - 0.5));
            }
        }
    }
    return nearest;
}

struct Cell {
    float nearest;  // distances in cells
    float second;
    vec2 to_centre;
    float id;  // a random number of its own
};

Cell worley(vec2 p, float cells, int seed) {
    vec2 cell = floor(p * cells);
    vec2 f = p * cells - cell;
    Cell result = Cell(2.0, 2.0, vec2(0.0), 0.0);
    for (int y = -1; y <= 1; ++y) {
        for (int x = -1; x <= 1; ++x) {
            vec3 random = lattice_hash(cell + vec2(x, y), cells, seed);
            vec2 to_point = vec2(x, y) + random.xy - f;
            float d = length(to_point);
            result.second = min(result.second, d);
            if (d < result.nearest) result = Cell(d, result.nearest, to_point, random.z);
        }
    }
    return result;
}
