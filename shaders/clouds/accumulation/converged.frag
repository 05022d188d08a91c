// Adaptive sampling: finds the blocks of a final picture whose clouds more samples would hardly change.
// In:  the sums of the samples so far, and of their squares.
// Out: 1 for each block that has converged.
#include "render/clouds/march/march.hpp"
#include "lib/math.glsl"

uniform sampler2D cloud_sums;
uniform sampler2D cloud_spreads;  // the sum of the squares of luminance and of transmittance, and the count
uniform float tolerance;
layout(location = 0) out vec4 converged;

const float CONVERGED_ERROR = 0.013;  // of a pixel's mean, as a share: about one step of the developed picture
const float WORST_PIXEL = 2.0;        // times that
const float DARKEST = 0.1;            // a cover below this has its noise judged as if it were this

void main() {
    float mean = 0.0;
    float worst = 0.0;
    for (int i = 0; i < BLOCK_SIDE * BLOCK_SIDE; ++i) {
        ivec2 pixel = min(ivec2(gl_FragCoord.xy) * BLOCK_SIDE + ivec2(i % BLOCK_SIDE, i / BLOCK_SIDE),
                          textureSize(cloud_sums, 0) - 1);
        vec3 spread = texelFetch(cloud_spreads, pixel, 0).rgb;
        vec4 sum = texelFetch(cloud_sums, pixel, 0);
        vec2 means = vec2(luminance(sum.rgb), sum.a) / spread.z;
        vec2 variances = max(spread.xy / spread.z - means * means, 0.0) / (spread.z - 1.0);
        float error = variances.x / (square(means.x / max(1.0 - means.y, DARKEST)) + 1e-20) + variances.y;
        mean += error / float(BLOCK_SIDE * BLOCK_SIDE);
        worst = max(worst, error);
    }
    converged = vec4(max(mean, worst / square(WORST_PIXEL)) < square(CONVERGED_ERROR * tolerance));
}
