// Adds one sample of a final picture's clouds to the running sums. A pixel that has converged was not marched, and
// shows their mean instead.
// In:  the march's result, the sums so far, and the blocks that were skipped.
// Out: this sample's light and depth, and the new sums of the values and of their squares.
#include "render/clouds/march/march.hpp"
#include "lib/math.glsl"

uniform sampler2D marched_light;
uniform sampler2D marched_depth;
uniform sampler2D cloud_sums;
uniform sampler2D cloud_spreads;
uniform sampler2D skipped;
uniform bool has_sums;
uniform bool may_skip;
layout(location = 0) out vec4 light;
layout(location = 1) out vec4 depth;
layout(location = 2) out vec4 new_sums;
layout(location = 3) out vec4 new_spreads;  // w: the last depth

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    new_sums = has_sums ? texelFetch(cloud_sums, pixel, 0) : vec4(0.0);
    new_spreads = has_sums ? texelFetch(cloud_spreads, pixel, 0) : vec4(0.0);
    light = texelFetch(marched_light, pixel, 0);
    if (may_skip && texelFetch(skipped, pixel / BLOCK_SIDE, 0).b > 0.5) {
        light = new_sums / new_spreads.z;
    } else {
        new_sums += light;
        new_spreads = vec4(new_spreads.xyz + vec3(square(luminance(light.rgb)), square(light.a), 1.0),
                           texelFetch(marched_depth, pixel, 0).r);
    }
    depth = new_spreads.wwww;
}
