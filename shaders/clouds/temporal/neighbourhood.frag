// Gathers the statistics for variance clipping, over each ray and its 3x3 neighbours, with Gaussian weights. Neighbours
// that end on a different surface are left out.
// In:  this frame's rays, one for each block.
// Out: for each block, the bounds on its history, the depth and wind by which to reproject it, and its ray's limit.
#include "clouds/temporal/disocclusion.glsl"
#include "lib/math.glsl"

uniform sampler2D traced_light;
uniform sampler2D traced_depth;

layout(location = 0) out vec4 bounds;  // the means of luminance and transmittance, and their deviations
layout(location = 1) out vec4 motion;  // r: cloud depth, gb: metres moved by the wind
layout(location = 2) out vec4 limit;   // the scene's distance

void main() {
    ivec2 texel = ivec2(gl_FragCoord.xy);
    ivec2 last = textureSize(traced_light, 0) - 1;
    limit = vec4(texelFetch(traced_depth, texel, 0).g);

    vec4 sums = vec4(0.0);  // and of the squares
    vec4 motion_sum = vec4(0.0);
    float total = 0.0;
    for (int i = 0; i < 9; ++i) {
        ivec2 offset = ivec2(i % 3, i / 3) - 1;
        vec4 light = texelFetch(traced_light, clamp(texel + offset, ivec2(0), last), 0);
        vec4 depth = texelFetch(traced_depth, clamp(texel + offset, ivec2(0), last), 0);
        float weight = depth_mismatch(vec4(depth.g), limit.r).x < DISOCCLUSION_THRESHOLD
                           ? exp(-0.5 * float(offset.x * offset.x + offset.y * offset.y))
                           : 0.0;
        vec2 own = vec2(luminance(light.rgb), light.a);
        sums += weight * vec4(own, own * own);
        total += weight;
        // Clear sky beside a cloud moves with that cloud.
        motion_sum += vec4(depth.rba, 1.0) * weight * (1.001 - light.a);
    }
    sums /= total;
    bounds = vec4(sums.xy, sqrt(max(sums.zw - sums.xy * sums.xy, 0.0)));
    motion = vec4(motion_sum.rgb / motion_sum.a, 0.0);
}
