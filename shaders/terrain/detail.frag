// Generates two tiles of detail that is finer than the height map.
// In:  nothing.
// Out: a tile of rock and one of forest canopy. In each, rg is a slope.
#include "lib/noise.glsl"

in vec2 uv;
layout(location = 0) out vec4 rock;    // b: from crack to ledge, a: patches
layout(location = 1) out vec4 canopy;  // b: from gap to crown, a: each tree's own tint

void main() {
    vec3 crags = vec3(0.0);
    float cells = 8.0;
    for (int octave = 0; octave < 5; ++octave) {
        vec3 noise = perlin_with_gradient(uv + 0.137 * float(octave), cells, 5);
        crags += vec3((0.22 - abs(noise.x)) * pow(0.75, float(octave)),
                      -sign(noise.x) * noise.yz * pow(0.88, float(octave)));
        cells = cells * 2.0 + 1.0;
    }
    rock = vec4(0.5 + 0.14 * crags.yz, 0.5 + 0.8 * crags.x, 0.5 + 0.5 * perlin_fbm(uv, 5.0, 6, 0.72, 6));

    Cell tree = worley(uv + 0.002 * curl(uv, 90.0, 8), 56.0, 7);
    float crown = saturate(1.0 - square(tree.nearest / mix(0.55, 0.9, tree.id)));
    float stands = perlin_fbm(uv, 5.0, 3, 0.8, 9);
    canopy = vec4(0.5 + 0.6 * tree.to_centre, crown * (0.85 + 0.4 * stands),
                  0.5 + 0.6 * (fract(tree.id * 17.0) - 0.5) + 0.4 * stands);
}
