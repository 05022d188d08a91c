// Adds one sample of a final picture's clouds to the running sums. A pixel that has converged was not marched, and
// shows their mean instead.
// In:  the march's result, the sums so far, and the blocks that were skipped.
// Out: this sample's light and depth, and the new sums of the values and of their squares.
#include "render/clouds/march/march.hpp"
#include "lib/math.glsl"
#include "gl/texels.glsl"

uniform sampler2D marched_light_texels;
uniform sampler2D marched_depth_texels;
uniform sampler2D cloud_sums_texels;
uniform sampler2D cloud_spreads_texels;
uniform sampler2D skipped_texels;
uniform bool has_sums;
uniform bool may_skip;
layout(location = 0) out vec4 light;
layout(location = 1) out vec4 depth;
layout(location = 2) out vec4 new_sums;
layout(location = 3) out vec4 new_spreads;  // w: the last depth

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    new_sums = has_sums ? texel_at(cloud_sums_texels, pixel) : vec4(0.0);
    new_spreads = has_sums ? texel_at(cloud_spreads_texels, pixel) : vec4(0.0);
    light = texel_at(marched_light_texels, pixel);
    if (may_skip && texel_at(skipped_texels, pixel / BLOCK_SIDE).b > 0.5) {
        light = new_sums / new_spreads.z;
    } else {
        new_sums += light;
        new_spreads = vec4(new_spreads.xyz + vec3(square(luminance(light.rgb)), square(light.a), 1.0),
                           texel_at(marched_depth_texels, pixel).r);
    }
    depth = new_spreads.wwww;
}
