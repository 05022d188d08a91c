// Where clouds form first as coverage rises, and how tall they grow. It depends on the seed and the type alone.
#include "clouds/weather/parameters.glsl"
#include "lib/noise.glsl"

struct CloudLayer {
    int seed;
};
uniform CloudLayer layer;
in vec2 uv;
layout(location = 0) out vec4 pattern;  // r: the coverage at which cloud appears here, g: turrets, b: vigour

float cells(float multiple) { return max(round(shape.cells * multiple), 1.0); }

// Both fields have mean 0 and deviation 1. Thresholded fractal noise gives what satellites see of cumulus:
// sizes in a power law, and ragged outlines.
float scattered(vec2 p, float thermals) {
    float fractal = 0.4 * perlin(p, cells(0.37), layer.seed) + 0.85 * perlin(p + 0.11, cells(0.8), layer.seed) +
                    0.8 * perlin(p + 0.23, cells(1.7), layer.seed) + 0.5 * perlin(p + 0.37, cells(3.6), layer.seed);
    return (fractal + 1.05 * thermals) / 0.41;
}

float deck(vec2 p, float thermals) {
    Cell cell = worley(p, cells(1.0), layer.seed + 1);
    float plates = sqrt(cell.second - cell.nearest) - 0.47;
    return (0.75 * plates + 0.5 * perlin(p, cells(0.3), layer.seed) + 0.5 * thermals) / 0.235;
}

// A logistic curve within 0.01 of the normal distribution's.
float rank(float deviations) { return 1.0 / (1.0 + exp(-1.702 * deviations)); }

void main() {
    vec2 p = uv + curl(uv, cells(1.3), layer.seed + 2) * (0.06 / shape.cells);
    Cell thermal = worley(p, cells(2.1), layer.seed + 3);
    float thermals = 0.43 - thermal.nearest;
    float field = mix(scattered(p, thermals), deck(p, thermals), shape.cellular) /
                  length(vec2(shape.cellular, 1.0 - shape.cellular));
    float vigour = perlin(uv + 0.3, cells(0.45), layer.seed + 4) + 0.5 * perlin(uv + 0.4, cells(1.1), layer.seed + 5);
    pattern = vec4(rank(-field), 1.0 - square(thermal.nearest), rank(vigour / 0.3), 0.0);
}
